package dev.dunlin.batch;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.Accounts;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.finding.Findings;
import dev.dunlin.platform.json.ApiObject;
import jakarta.batch.operations.JobExecutionAlreadyCompleteException;
import jakarta.batch.operations.JobExecutionNotMostRecentException;
import jakarta.batch.operations.JobExecutionNotRunningException;
import jakarta.batch.operations.JobOperator;
import jakarta.batch.operations.JobRestartException;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.JobExecution;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.function.ToLongFunction;

/** Starts, stops, restarts and reads executions. The batch runtime runs its own transactions. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Jobs {
  /** A job. Its id is its name. */
  public record JobView(
      String id, String object, String name, String description, Instant nextRunAt)
      implements ApiObject {}

  static final String EXECUTION_ID = "execution_id";

  @Inject ExecutionRegister register;
  @Inject Transactions transactions;
  @Inject Accounts accounts;
  @Inject Findings findings;

  public Page<JobView> jobs(PageRequest page) {
    Instant next = NightlyTimer.lastDue().plusDays(1).toInstant();
    return page.page(
        Arrays.stream(Job.values())
            .map(job -> new JobView(job.id(), "job", job.id(), job.description, next))
            .toList());
  }

  public JobExecutionView start(String name, ReconcileParameters parameters) {
    if (Job.named(name) == Job.RETENTION) {
      parameters.checkForRetention();
    }
    if (parameters.from() != null
        && parameters.to() != null
        && !parameters.to().isAfter(parameters.from())) {
      throw Refusal.invalid("to", "must be after from");
    }
    String accountId = parameters.accountId();
    if (accountId != null) {
      transactions.run(Scope.SYSTEM, () -> accounts.get(accountId, "account_id"));
    }
    String id = register.add(name, runtime());
    launch(id, parameters, properties -> operator().start(name, properties));
    return get(id);
  }

  /** Of all the nodes that call this for one night, one starts each job. */
  public void startNightly(OffsetDateTime dueAt) {
    for (Job job : Job.values()) {
      register
          .claimNight(job.id(), runtime(), dueAt)
          .ifPresent(
              id ->
                  launch(
                      id,
                      ReconcileParameters.EVERYTHING,
                      properties -> operator().start(job.id(), properties)));
    }
  }

  public JobExecutionView get(String id) {
    return view(register.get(runtime(), id));
  }

  public Page<JobExecutionView> executions(PageRequest page) {
    return register.page(runtime(), page).map(this::view);
  }

  /** It stops at the end of its current chunk, or of the next. */
  public JobExecutionView stop(String id) {
    ExecutionRegister.Entry entry = register.get(runtime(), id);
    try {
      operator().stop(entry.runtimeId());
    } catch (JobExecutionNotRunningException ended) {
      throw Refusal.wrongState("job execution", get(id).status(), "be stopped on this node");
    }
    return get(id);
  }

  /** Returns a new execution, which goes on from the last checkpoint. */
  public JobExecutionView restart(String id) {
    ExecutionRegister.Entry entry = register.get(runtime(), id);
    JobExecutionView earlier = view(entry);
    if (earlier.status() == BatchStatus.COMPLETED) {
      throw Refusal.wrongState("job execution", earlier.status(), "be restarted");
    }
    String newId = register.add(earlier.jobName(), runtime());
    try {
      launch(
          newId,
          earlier.parameters(),
          properties -> operator().restart(entry.runtimeId(), properties));
    } catch (JobExecutionAlreadyCompleteException
        | JobExecutionNotMostRecentException
        | JobRestartException refused) {
      throw Refusal.conflict(
          "invalid_state", "The job execution is still running, or has been restarted already.");
    }
    return get(newId);
  }

  private void launch(
      String id, ReconcileParameters parameters, ToLongFunction<Properties> launcher) {
    Properties properties = parameters.toProperties();
    properties.setProperty(EXECUTION_ID, id);
    register.started(id, launcher.applyAsLong(properties));
  }

  private JobExecutionView view(ExecutionRegister.Entry entry) {
    JobExecution execution = operator().getJobExecution(entry.runtimeId());
    // Read before the steps and findings, so that "completed" never comes with only some of them.
    BatchStatus status = execution.getBatchStatus();
    List<JobExecutionView.StepView> steps =
        operator().getStepExecutions(entry.runtimeId()).stream()
            .map(JobExecutionView.StepView::of)
            .toList();
    return transactions.call(
        Scope.SYSTEM,
        () ->
            new JobExecutionView(
                entry.id(),
                "job_execution",
                entry.createdAt(),
                execution.getJobName(),
                status,
                ReconcileParameters.of(execution.getJobParameters()),
                entry.nightly(),
                JobExecutionView.time(execution.getStartTime()),
                JobExecutionView.time(execution.getEndTime()),
                steps,
                findings.countByKind(entry.id()),
                findings
                    .list(
                        null, entry.id(), null, new PageRequest(PageRequest.MAX_LIMIT, null, null))
                    .data()));
  }

  private static JobOperator operator() {
    return BatchRuntime.getJobOperator();
  }

  /**
   * Such as org.jberet or com.ibm: enough to tell the servers apart, and stable across their
   * versions.
   */
  static String runtime() {
    return operator().getClass().getName().replaceFirst("^(\\w+\\.\\w+).*", "$1");
  }
}
