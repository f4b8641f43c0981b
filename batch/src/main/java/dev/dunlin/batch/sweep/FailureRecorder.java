package dev.dunlin.batch.sweep;

import dev.dunlin.batch.JobFailure;
import dev.dunlin.batch.JobService;
import dev.dunlin.batch.LocalExecutions;
import jakarta.batch.api.chunk.listener.AbstractChunkListener;
import jakarta.batch.runtime.context.JobContext;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** Keeps what a step failed with. WildFly's StepContext cannot give a driver's exception back. */
@Named
@Dependent
public class FailureRecorder extends AbstractChunkListener {
  @Inject JobContext job;
  @Inject StepContext step;
  @Inject LocalExecutions own;

  @Override
  public void onError(Exception thrown) {
    String accountId = (String) step.getTransientUserData();
    own.find(job.getProperties().getProperty(JobService.EXECUTION_ID))
        .ifPresent(run -> run.failed(JobFailure.of(thrown, accountId)));
  }
}
