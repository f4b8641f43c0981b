package dev.dunlin.batch;

import dev.dunlin.finding.FindingQueries;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.json.ApiObject;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.BatchStatus;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts, stops, restarts and reads executions. The batch runtime runs its own transactions. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class JobService {
  /** A nightly job. Its id is its name. */
  public record JobView(
      String id, String object, String name, String description, Instant nextRunAt)
      implements ApiObject {}

  /** Any job. One that only a person starts has no next run. */
  public record Summary(String name, String description, @Nullable Instant nextRunAt) {}

  public static final String EXECUTION_ID = "execution_id";

  @Inject ExecutionRegistry registry;
  @Inject LocalExecutions own;
  @Inject Transactions transactions;
  @Inject AccountService accounts;
  @Inject FindingQueries findings;
  @Inject ExecutionHistory history;

  /** Only the nightly ones, since a client may count on each having a next run. */
  public Page<JobView> jobs(PageRequest page) {
    return page.page(
        Arrays.stream(Job.values())
            .filter(Job::isNightly)
            .map(job -> new JobView(job.id(), "job", job.id(), job.description, nextNight()))
            .toList());
  }

  public List<Summary> summaries() {
    return Arrays.stream(Job.values())
        .map(job -> new Summary(job.id(), job.description, job.isNightly() ? nextNight() : null))
        .toList();
  }

  private static Instant nextNight() {
    return NightlyTimer.lastDue().plusDays(1).toInstant();
  }

  public JobExecutionView start(String name, ReconcileParameters parameters) {
    if (Job.named(name) == Job.RETENTION) {
      parameters.checkForRetention();
    } else if (Job.named(name) == Job.RECOVER && parameters.to() != null) {
      throw Refusal.unknown("to");
    }
    if (parameters.from() != null
        && parameters.to() != null
        && !parameters.to().isAfter(parameters.from())) {
      throw Refusal.invalid("to", "must be after from")
          .reworded("The second time must be after the first.");
    }
    String accountId = parameters.accountId();
    if (accountId != null) {
      transactions.run(CallContext.SYSTEM, () -> accounts.get(accountId, "account_id"));
    }
    return launch(registry.add(name, parameters));
  }

  /** Of all the nodes that call this for one night, one starts each job. */
  public void startNightly(OffsetDateTime dueAt) {
    for (Job job : Job.values()) {
      if (job.isNightly()) {
        registry.claimNight(job.id(), dueAt).ifPresent(own::launch);
      }
    }
  }

  /** One that runs on another node is as that node last reported it, up to two seconds ago. */
  public JobExecutionView get(String id) {
    own.report(id);
    return view(registry.get(id));
  }

  public Page<JobExecutionView> executions(PageRequest page) {
    own.reportAll();
    return registry.page(page).map(this::view);
  }

  /** It stops at the end of its current chunk, or of the next, once its node has heard. */
  public JobExecutionView stop(String id) {
    own.report(id);
    if (!registry.askToStop(id)) {
      throw wrongState(id, "be stopped");
    }
    return get(id);
  }

  /** Returns a new execution, which goes on from the last checkpoint. */
  public JobExecutionView restart(String id) {
    BatchStatus status = get(id).status();
    if (status != BatchStatus.STOPPED && status != BatchStatus.FAILED) {
      throw wrongState(id, "be restarted");
    }
    return launch(
        registry
            .restart(id)
            .orElseThrow(
                () ->
                    Refusal.conflict(
                        "invalid_state", "The job execution has been restarted already.")));
  }

  /** Gives a stopped or failed execution up, so that it can never be restarted. */
  public JobExecutionView abandon(String id) {
    own.report(id);
    if (!registry.abandon(id)) {
      throw wrongState(id, "be abandoned");
    }
    return get(id);
  }

  private JobExecutionView launch(Execution execution) {
    own.launch(execution);
    return get(execution.id());
  }

  private Refusal wrongState(String id, String action) {
    return Refusal.wrongState("job execution", registry.get(id).progress().status(), action);
  }

  private JobExecutionView view(Execution execution) {
    ExecutionProgress progress = execution.progress();
    return transactions.call(
        CallContext.SYSTEM,
        () ->
            new JobExecutionView(
                execution.id(),
                "job_execution",
                execution.createdAt(),
                execution.jobName(),
                progress.status(),
                execution.failure(),
                execution.parameters(),
                execution.nightly(),
                execution.restartOf(),
                history.restartOf(execution.id()).orElse(null),
                progress.startedAt(),
                progress.endedAt(),
                progress.steps(),
                findings.countByKind(execution.id()),
                findings
                    .list(
                        null,
                        execution.id(),
                        null,
                        new PageRequest(PageRequest.MAX_LIMIT, null, null))
                    .data()));
  }

  /**
   * Such as org.jberet or com.ibm: enough to tell the servers apart, and stable across their
   * versions.
   */
  public static String runtime() {
    return BatchRuntime.getJobOperator()
        .getClass()
        .getName()
        .replaceFirst("^(\\w+\\.\\w+).*", "$1");
  }
}
