package dev.dunlin.batch;

import dev.dunlin.platform.db.DatabaseMonitor;
import dev.dunlin.reconcile.Sweep;
import jakarta.batch.operations.JobExecutionNotRunningException;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.BatchStatus;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs executions on this node's batch runtime, and keeps the registry up with them. A restart is a
 * new job to the runtime, since the checkpoint may come from another kind of server.
 */
@ApplicationScoped
public class LocalExecutions {
  /** An execution on this node. Its monitor keeps an older report from overwriting a newer one. */
  public static final class Run {
    private final String id;
    private final List<String> stepsDoneEarlier;
    private final long outagesAtStart;
    private final Map<String, Long> itemsByStep = new ConcurrentHashMap<>();
    private volatile @Nullable Checkpoint checkpoint;
    private volatile @Nullable JobFailure failure;
    private long runtimeId;
    private boolean isToldToStop;

    private Run(Execution execution, long outagesAtStart) {
      Checkpoint from = execution.checkpoint();
      List<String> steps = JobSteps.of(execution.jobName());
      this.id = execution.id();
      this.stepsDoneEarlier =
          steps.subList(0, from == null ? 0 : Math.max(0, steps.indexOf(from.step())));
      this.outagesAtStart = outagesAtStart;
      this.checkpoint = from;
    }

    public boolean skips(String step) {
      return stepsDoneEarlier.contains(step);
    }

    public Sweep.@Nullable Slice lastDoneIn(String step) {
      Checkpoint at = checkpoint;
      return at != null && at.step().equals(step) ? at.slice() : null;
    }

    public void reached(Checkpoint next) {
      checkpoint = next;
    }

    public void failed(JobFailure why) {
      failure = why;
    }

    /** A slice is done, and has dealt with so many things. */
    public void finished(Checkpoint next, long itemCount) {
      itemsByStep.merge(next.step(), itemCount, Long::sum);
      reached(next);
    }
  }

  private static final Logger LOG = Logger.getLogger(LocalExecutions.class.getName());

  @Inject ExecutionRegistry registry;
  @Inject DatabaseMonitor database;

  private final Map<String, Run> runs = new ConcurrentHashMap<>();
  private volatile boolean isStopping;

  /** If this fails, the lease runs out and the execution is taken over. */
  void launch(Execution execution) {
    Properties properties = execution.parameters().toProperties();
    properties.setProperty(JobService.EXECUTION_ID, execution.id());
    Run run = new Run(execution, database.outages());
    synchronized (run) {
      runs.put(run.id, run);
      try {
        run.runtimeId = BatchRuntime.getJobOperator().start(execution.jobName(), properties);
      } catch (RuntimeException failure) {
        runs.remove(run.id);
        throw failure;
      }
    }
  }

  /** Empty once it has been given up or taken over, and then its job must do nothing more. */
  public Optional<Run> find(String id) {
    return Optional.ofNullable(runs.get(id));
  }

  void reportAll() {
    runs.keySet().forEach(this::report);
  }

  /** Stores how far it is, and passes on a request to stop. Another node's is left alone. */
  void report(String id) {
    Run run = runs.get(id);
    if (run != null) {
      synchronized (run) {
        if (runs.containsKey(id)) {
          report(run);
        }
      }
    }
  }

  boolean isStopping() {
    return isStopping;
  }

  void handOverAll() {
    isStopping = true;
    runs.values().forEach(run -> handOver(run, JobFailureCause.NODE_STOPPED));
  }

  private void report(Run run) {
    // The runtime may not even have been able to note that the job failed.
    if (database.outages() != run.outagesAtStart) {
      handOver(run, JobFailureCause.DATABASE_UNAVAILABLE);
      return;
    }
    ExecutionProgress progress =
        ExecutionProgress.of(run.runtimeId).without(run.stepsDoneEarlier).counting(run.itemsByStep);
    boolean isStopping =
        progress.status() == BatchStatus.STOPPING || progress.status() == BatchStatus.STOPPED;
    if (isStopping && !run.isToldToStop) {
      handOver(run, JobFailureCause.NODE_STOPPED);
      return;
    }
    JobFailure failure = run.failure;
    if (failure != null) {
      registry.storeFailure(run.id, failure);
    }
    Optional<BatchStatus> stored = registry.store(run.id, run.runtimeId, progress, run.checkpoint);
    if (stored.isEmpty() || progress.hasEnded()) {
      runs.remove(run.id);
    } else if (stored.get() == BatchStatus.STOPPING && !run.isToldToStop) {
      stop(run);
    }
  }

  private void stop(Run run) {
    try {
      BatchRuntime.getJobOperator().stop(run.runtimeId);
      run.isToldToStop = true;
    } catch (JobExecutionNotRunningException ended) {
      LOG.fine(() -> run.id + " ended before it could be stopped.");
    }
  }

  private void handOver(Run run, JobFailureCause cause) {
    synchronized (run) {
      if (runs.remove(run.id) != null) {
        LOG.info(() -> "The execution " + run.id + " will be taken over. " + cause.message);
        registry.release(run.id, run.checkpoint, cause);
      }
    }
  }
}
