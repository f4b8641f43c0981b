package dev.dunlin.platform.work;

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

  @Override
  public void execute(Runnable task) {
    Executor context = inModuleContext;
    if (context == null) {
      throw new RejectedExecutionException("Dunlin is not running");
    }
    executor.execute(() -> context.execute(task));
  }
}
