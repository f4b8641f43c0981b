package dev.dunlin.web.console.operations;

import dev.dunlin.batch.ExecutionHistory;
import dev.dunlin.batch.JobExecutionView;
import dev.dunlin.batch.JobService;
import dev.dunlin.finding.FindingQueries;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The batch jobs, how their last night went, and their executions. They reach into every account.
 */
@ApplicationScoped
public class JobPages implements ConsolePages {
  static final PageRequest ALL = new PageRequest(PageRequest.MAX_LIMIT, null, null);

  @Inject JobService jobs;
  @Inject NightReport night;
  @Inject ExecutionHistory history;
  @Inject FindingQueries findings;
  @Inject AccountService accounts;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("/jobs", this::list);
  }

  static Screen section() {
    return Screen.titled("Batch jobs")
        .tab("Jobs", "/jobs")
        .tab("Findings", "/findings")
        .tab("Parked work", "/parked-work");
  }

  private Screen list(Visit visit) {
    Page<JobExecutionView> executions = jobs.executions(visit.paging());
    // Cells are drawn after the page's transaction has ended.
    Map<String, Object> found = new HashMap<>();
    Map<String, String> scopes = new HashMap<>();
    for (JobExecutionView execution : executions.data()) {
      scopes.put(execution.id(), scope(execution));
      if (ExecutionPages.looksForFindings(execution)) {
        found.put(execution.id(), found(execution));
      }
    }
    List<JobService.Summary> all = jobs.summaries();
    Map<String, Object> lastNights =
        all.stream()
            .collect(
                Collectors.toMap(
                    JobService.Summary::name,
                    job ->
                        job.nextRunAt() == null
                            ? "Only when you start it"
                            : night.lastNight(job.name())));
    return section()
        .liveWhile(
            executions.data().stream()
                .anyMatch(execution -> StepTable.isRunning(execution.status())))
        .add(night.whatNeedsAPerson())
        .add(
            Listing.of(all)
                .column(
                    "Job",
                    job ->
                        Ui.stack(Ui.strong(Phrases.words(job.name())), Ui.quiet(job.description())))
                .column("Last night", job -> lastNights.get(job.name()))
                .column("Next run", JobService.Summary::nextRunAt)
                .actions(job -> Ui.button("Start " + job.name(), "/jobs/" + job.name() + "/start")))
        .add(
            "Executions",
            Listing.of(executions)
                .link(execution -> "/executions/" + execution.id())
                .column(
                    "Job",
                    execution ->
                        Ui.stack(
                            Phrases.words(execution.jobName()),
                            Ui.quiet(scopes.get(execution.id()))))
                .column(
                    "Status",
                    execution ->
                        NightReport.withCause(
                            Ui.row(
                                execution.status(),
                                execution.restartedAs() == null
                                    ? null
                                    : Ui.quiet("then restarted")),
                            execution))
                .column("Progress", StepTable::progress)
                .column("Findings", execution -> found.get(execution.id()))
                .number("Duration", StepTable::took)
                .column("Started", execution -> Ui.toTheSecond(execution.createdAt()))
                .empty(
                    "No job has run yet",
                    "They run each night. To check the books now, start reconcile."));
  }

  private String scope(JobExecutionView execution) {
    if (execution.nightly()) {
      return "Nightly";
    }
    String accountId = execution.parameters().accountId();
    String where = accountId == null ? "All accounts" : accounts.get(accountId, null).name();
    return execution.restartOf() == null ? where : where + ", a restart";
  }

  private Object found(JobExecutionView execution) {
    FindingQueries.FindingTally tally = findings.tally(history.withEarlier(execution.id()));
    return Ui.row(
        tally.found(),
        tally.open() == 0 ? null : Ui.badge(ExecutionPages.needAttention(tally.open()), Tone.WARN));
  }
}
