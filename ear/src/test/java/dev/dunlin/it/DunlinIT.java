package dev.dunlin.it;

import dev.dunlin.it.harness.SharedServer;
import dev.dunlin.it.harness.SuiteDeployment;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The base of the tests that call a deployed Dunlin. Classes run in parallel on one server and one
 * database, so each test works in an account of its own, unless its class is marked {@link
 * RunsAlone}. Webhooks may reach 127.0.0.1, and no other private address.
 */
@ExtendWith(SharedServer.class)
public abstract class DunlinIT {
  /** Available from {@code @BeforeAll} on, and so in the initializers of instance fields. */
  protected static Deployed deployed() {
    return SuiteDeployment.deployed();
  }
}
