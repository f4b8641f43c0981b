package dev.dunlin.it.harness;

import org.jboss.arquillian.test.spi.TestRunnerAdaptor;
import org.jboss.arquillian.test.spi.TestRunnerAdaptorBuilder;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Has Arquillian start the server before the first class, and stop it after the last. The tests are
 * only its clients, so they need none of the state that Arquillian's own extension keeps for each
 * class and thread, and can run in parallel.
 */
public final class SharedServer implements BeforeAllCallback {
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
