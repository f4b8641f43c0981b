package dev.dunlin.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.jboss.arquillian.test.spi.TestRunnerAdaptor;
import org.jboss.arquillian.test.spi.TestRunnerAdaptorBuilder;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Has Arquillian start the server before the first class, and stop it after the last. The tests are
 * only its clients, so they need none of the state that Arquillian's own extension keeps for each
 * class and thread, and can run in parallel.
 */
public final class SharedServer implements BeforeAllCallback, AfterAllCallback {
  @Override
  public void beforeAll(ExtensionContext context) throws InterruptedException {
    // The store runs the start once, and remembers a failure too.
    context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(Suite.class, key -> Suite.start());
    if (!context.getTags().contains(IsolatedClasses.TAG)) {
      IsolatedClasses.awaitAll();
    }
  }

  /** The server may turn what its guard has stopped into a failed attempt, which a test expects. */
  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    if (System.getProperty("it.credentials") == null) {
      assertThat(ServerLogFile.newLinesWith("database connection is held during a call"))
          .as("Outside calls in a transaction, by this class or one that ran beside it")
          .isEmpty();
    }
  }

  private record Suite(TestRunnerAdaptor arquillian) implements AutoCloseable {
    static Suite start() {
      TestRunnerAdaptor arquillian = TestRunnerAdaptorBuilder.build();
      try {
        arquillian.beforeSuite();
      } catch (Exception failure) {
        throw new IllegalStateException("The server did not start", failure);
      }
      return new Suite(arquillian);
    }

    @Override
    public void close() throws Exception {
      arquillian.afterSuite();
      arquillian.shutdown();
    }
  }
}
