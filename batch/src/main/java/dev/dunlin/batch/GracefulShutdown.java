package dev.dunlin.batch;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.work.WorkRunner;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.logging.Logger;

/**
 * Lets work in progress finish when the node stops. It is in this module, which stops before the
 * one that does the work: WildFly stops a module's beans all at once, and then nothing could
 * commit.
 */
@Singleton
@Startup
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GracefulShutdown {
  private static final Logger LOG = Logger.getLogger(GracefulShutdown.class.getName());

  @Inject WorkRunner runner;
  @Inject LocalExecutions executions;

  @PreDestroy
  void stop() {
    try {
      executions.handOverAll();
    } catch (RuntimeException failure) {
      LOG.warning(() -> "Executions are left to their leases, after: " + Causes.root(failure));
    }
    runner.drain();
  }
}
