package dev.dunlin.platform.work;

import dev.dunlin.platform.memory.MemoryBudget;
import dev.dunlin.platform.trace.TracedOperation;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * The managed executor. Tasks run in this module's context, also when they are submitted from a
 * request or from a thread that the server does not manage.
 */
@ApplicationScoped
public class Workers implements Executor {
  @Resource(lookup = "java:comp/DefaultManagedExecutorService")
  ManagedExecutorService executor;

  @Resource(lookup = "java:comp/DefaultContextService")
  ContextService contexts;

  private volatile @Nullable Executor inModuleContext;

  /** Captures the context of the calling EJB. */
  void open() {
    inModuleContext = contexts.currentContextExecutor();
  }

  void close() {
    inModuleContext = null;
  }

  boolean isOpen() {
    return inModuleContext != null;
  }

  /**
   * For what follows on from work in progress. WildFly's executor refuses all tasks from the moment
   * of a SIGTERM, so these then get threads of their own.
   */
  @Override
  public void execute(Runnable task) {
    Runnable inContext = inContext(task);
    try {
      executor.execute(inContext);
    } catch (RejectedExecutionException suspended) {
      Thread thread = new Thread(inContext, "dunlin-drain");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** For new work, which a server that is stopping or busy may refuse. */
  void begin(Runnable task) {
    executor.execute(inContext(task));
  }

  private Runnable inContext(Runnable task) {
    Executor context = inModuleContext;
    if (context == null) {
      throw new RejectedExecutionException("Dunlin is not running");
    }
    return () -> {
      TracedOperation.leaveAll();
      MemoryBudget.DUE_WORK.run(() -> context.execute(task));
    };
  }
}
