package dev.dunlin.batch;

import dev.dunlin.platform.Refusal;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.BatchStatus;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;

/** Gives a stopped or failed execution up, so that it can never be restarted. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AbandonExecution {
  @Inject Jobs jobs;
  @Inject ExecutionRegister register;

  public JobExecutionView abandon(String id) {
    BatchStatus status = jobs.get(id).status();
    if (status != BatchStatus.STOPPED && status != BatchStatus.FAILED) {
      throw Refusal.wrongState("job execution", status, "be abandoned");
    }
    BatchRuntime.getJobOperator().abandon(register.runtimeIdOf(id));
    return jobs.get(id);
  }
}
