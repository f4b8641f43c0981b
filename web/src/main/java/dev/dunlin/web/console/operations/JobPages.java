package dev.dunlin.web.console.operations;

import dev.dunlin.batch.JobExecutionView;
import dev.dunlin.batch.JobService;
import dev.dunlin.batch.JobSteps;
import dev.dunlin.batch.ReconcileParameters;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.batch.runtime.BatchStatus;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The batch jobs and their executions. They reach into every account. */
@ApplicationScoped
public class JobPages implements ConsolePages {
  static final PageRequest ALL = new PageRequest(PageRequest.MAX_LIMIT, null, null);

  @Inject JobService jobs;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("/jobs", this::list);
    routes.page("/executions/{id}", this::show).shows("jex");
  }

  static Screen section() {
    return Screen.titled("Batch jobs")
        .tab("Jobs", "/jobs")
        .tab("Findings", "/findings")
        .tab("Parked work", "/parked-work");
  }

  private Screen list(Visit visit) {
    Page<JobExecutionView> executions = jobs.executions(visit.paging());
    return section()
        .liveWhile(executions.data().stream().anyMatch(JobPages::isRunning))
        .add(
            Listing.of(jobs.jobs(ALL).data())
                .column("Job", job -> Ui.strong(Phrases.words(job.name())))
                .column("What it does", JobService.JobView::description)
                .column("Next run", JobService.JobView::nextRunAt)
                .actions(job -> Ui.button("Start " + job.name(), "/jobs/" + job.name() + "/start")))
        .add(
            "Executions",
            Listing.of(executions)
                .link(execution -> "/executions/" + execution.id())
                .column(
                    "Job",
                    execution ->
                        Ui.row(
                            Phrases.words(execution.jobName()),
                            execution.nightly() ? Ui.quiet("nightly") : null))
                .column("Status", JobExecutionView::status)
                .column("Progress", JobPages::progress)
                .number("Findings", JobPages::findingCount)
                .number(
                    "Duration",
                    execution ->
                        took(execution.startedAt(), execution.endedAt(), execution.status()))
                .column("Started", execution -> Ui.toTheSecond(execution.createdAt()))
                .empty(
                    "No job has run yet",
                    "They run each night. To check the books now, start reconcile."));
  }

  private Screen show(Visit visit) {
    JobExecutionView execution = jobs.get(visit.id());
    String path = "/executions/" + execution.id();
    boolean isUnfinished =
        execution.status() == BatchStatus.STOPPED || execution.status() == BatchStatus.FAILED;
    boolean mayControl = mayControl(visit, execution);
    ReconcileParameters parameters = execution.parameters();
    return Screen.titled(Phrases.words(execution.jobName()))
        .under("Batch jobs", "/jobs")
        .badge(execution.status())
        .subtitle(Ui.copyable(execution.id()))
        .liveWhile(isRunning(execution))
        .when(mayControl && isRunning(execution), screen -> screen.button("Stop", path + "/stop"))
        .when(
            mayControl && isUnfinished,
            screen ->
                screen.button("Abandon", path + "/abandon").primary("Restart", path + "/restart"))
        .add(
            Ui.figures(
                Ui.figure(
                    "Progress",
                    stepsDone(execution) * 100 / JobSteps.of(execution.jobName()).size() + "%",
                    progress(execution)),
                Ui.figure(
                    "Duration",
                    took(execution.startedAt(), execution.endedAt(), execution.status()),
                    null),
                Ui.figure("Findings", findingCount(execution), null)))
        .add("Steps", steps(execution))
        .add(
            "Findings",
            FindingPages.columns(
                    Listing.firstOf(
                        Page.of(
                            execution.findings(),
                            findingCount(execution) > execution.findings().size()),
                        "/findings?job_execution_id=" + execution.id()))
                .empty(isRunning(execution) ? "None so far" : "It found nothing wrong", ""))
        .aside(
            "Details",
            origin(execution)
                .and(
                    "Account",
                    parameters.accountId() == null
                        ? "All"
                        : Ui.link(
                            Ui.mono(parameters.accountId()),
                            Visit.urlIn(parameters.accountId(), "settings")))
                .andIfAny("From", parameters.from())
                .andIfAny("To", parameters.to())
                .and("Started", Ui.toTheSecond(execution.startedAt()))
                .and("Ended", Ui.toTheSecond(execution.endedAt())));
  }

  private static Facts origin(JobExecutionView execution) {
    String earlier = execution.restartOf();
    if (earlier != null) {
      return Facts.of("Goes on from", Ui.link(Ui.mono(earlier), "/executions/" + earlier));
    }
    return Facts.of("Started by", execution.nightly() ? "The nightly timer" : "A user or the API");
  }

  private static Block steps(JobExecutionView execution) {
    Map<String, JobExecutionView.StepView> begun = new HashMap<>();
    execution.steps().forEach(step -> begun.put(step.name(), step));
    return Listing.of(
            JobSteps.of(execution.jobName()).stream()
                .map(name -> Map.entry(name, Optional.ofNullable(begun.get(name))))
                .toList())
        .column("Step", step -> Ui.strong(Phrases.words(step.getKey())))
        .column(
            "Status",
            step ->
                step.getValue()
                    .<Object>map(JobExecutionView.StepView::status)
                    .orElseGet(() -> notBegun(execution, step.getKey())))
        .number(
            "Read", step -> step.getValue().map(JobExecutionView.StepView::readCount).orElse(null))
        .number(
            "Written",
            step -> step.getValue().map(JobExecutionView.StepView::writeCount).orElse(null))
        .number(
            "Commits",
            step -> step.getValue().map(JobExecutionView.StepView::commitCount).orElse(null))
        .number(
            "Duration",
            step ->
                step.getValue()
                    .map(run -> took(run.startedAt(), run.endedAt(), run.status()))
                    .orElse(null));
  }

  /** A restart runs the job, so an execution is for those who may start it. */
  static boolean mayControl(Visit visit, JobExecutionView execution) {
    return visit.may("/jobs/" + execution.jobName() + "/start");
  }

  private static boolean isRunning(JobExecutionView execution) {
    return isRunning(execution.status());
  }

  private static boolean isRunning(BatchStatus status) {
    return Set.of(BatchStatus.STARTING, BatchStatus.STARTED, BatchStatus.STOPPING).contains(status);
  }

  /** Counted by position, since a restart does not repeat the steps before its checkpoint. */
  private static int stepsDone(JobExecutionView execution) {
    List<String> names = JobSteps.of(execution.jobName());
    return execution.status() == BatchStatus.COMPLETED
        ? names.size()
        : execution.steps().stream()
            .mapToInt(
                step ->
                    names.indexOf(step.name()) + (step.status() == BatchStatus.COMPLETED ? 1 : 0))
            .reduce(0, Math::max);
  }

  private static Object notBegun(JobExecutionView execution, String step) {
    if (JobSteps.of(execution.jobName()).indexOf(step) < stepsDone(execution)) {
      return Ui.status("done_earlier");
    }
    return Ui.status(isRunning(execution) ? "waiting" : "not_run");
  }

  private static Object progress(JobExecutionView execution) {
    int all = JobSteps.of(execution.jobName()).size();
    int done = stepsDone(execution);
    return Ui.bar(
        done,
        all,
        Tone.of(Json.name(execution.status())),
        done + " of " + Phrases.count(all, "step"));
  }

  private static long findingCount(JobExecutionView execution) {
    return execution.findingCounts().values().stream().mapToLong(Long::longValue).sum();
  }

  private static @Nullable Duration took(
      @Nullable Instant start, @Nullable Instant end, BatchStatus status) {
    Instant until = isRunning(status) ? WallClock.now() : end;
    return start == null || until == null ? null : Duration.between(start, until);
  }
}
