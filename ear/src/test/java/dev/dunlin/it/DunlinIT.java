package dev.dunlin.it;

import dev.dunlin.it.harness.SuiteDeployment;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The base of the tests that call a deployed Dunlin. They all share one server and one database, so
 * each works in an account of its own. Webhooks may reach 127.0.0.1, and no other private address.
 */
@ExtendWith(ArquillianExtension.class)
@RunAsClient
public abstract class DunlinIT {
  /** Available from {@code @BeforeAll} on, and so in the initializers of instance fields. */
  protected static Deployed deployed() {
    return SuiteDeployment.deployed();
  }
}
