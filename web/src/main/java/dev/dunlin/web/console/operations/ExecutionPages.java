package dev.dunlin.web.console.operations;

import dev.dunlin.batch.ExecutionHistory;
import dev.dunlin.batch.JobExecutionView;
import dev.dunlin.batch.JobFailure;
import dev.dunlin.batch.JobService;
import dev.dunlin.batch.ReconcileParameters;
import dev.dunlin.finding.FindingQueries;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.reconcile.QueuedEvents;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.batch.runtime.BatchStatus;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One execution of a job: how it went, what it found, and how those findings stand today. */
@ApplicationScoped
public class ExecutionPages implements ConsolePages {
  @Inject JobService jobs;
  @Inject ExecutionHistory history;
  @Inject FindingQueries findings;
  @Inject FindingTable table;
  @Inject QueuedEvents queued;
  @Inject AccountService accounts;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("/executions/{id}", this::show).shows("jex");
  }

  /** A restart runs the job, so an execution is for those who may start it. */
  static boolean mayControl(Visit visit, JobExecutionView execution) {
    return visit.may("/jobs/" + execution.jobName() + "/start");
  }

  static boolean looksForFindings(JobExecutionView execution) {
    return !execution.jobName().equals("retention");
  }

  private Screen show(Visit visit) {
    JobExecutionView execution = jobs.get(visit.id());
    String path = "/executions/" + execution.id();
    BatchStatus status = execution.status();
    boolean mayControl = mayControl(visit, execution);
    boolean awaitsDecision =
        (status == BatchStatus.STOPPED || status == BatchStatus.FAILED)
            && execution.restartedAs() == null;
    List<String> pass = history.withEarlier(execution.id());
    FindingQueries.FindingTally tally = findings.tally(pass);
    List<Ui.Figure> figures = new ArrayList<>();
    Ui.Bar progress = StepTable.progress(execution);
    figures.add(Ui.figure("Progress", progress.part() * 100 / progress.whole() + "%", progress));
    figures.add(Ui.figure("Duration", StepTable.took(execution), null));
    if (looksForFindings(execution)) {
      figures.add(
          Ui.figure("Findings", tally.found(), tally.found() == 0 ? null : leftToDo(tally, pass)));
    }
    return Screen.titled(Phrases.words(execution.jobName()))
        .under("Batch jobs", "/jobs")
        .badge(status)
        .subtitle(Ui.copyable(execution.id()))
        .liveWhile(StepTable.isRunning(status))
        .when(
            mayControl && StepTable.isRunning(status) && status != BatchStatus.STOPPING,
            screen -> screen.button("Stop", path + "/stop"))
        .when(
            mayControl && awaitsDecision,
            screen ->
                screen.button("Abandon", path + "/abandon").primary("Restart", path + "/restart"))
        .add(unfinished(execution))
        .add(whyItFailed(execution, awaitsDecision))
        .add(Ui.figures(figures.toArray(Ui.Figure[]::new)))
        .when(
            looksForFindings(execution),
            screen -> addFindings(screen, execution, pass, tally, visit))
        .add("Steps", StepTable.of(execution))
        .aside("Details", details(execution));
  }

  private List<String> leftToDo(FindingQueries.FindingTally tally, List<String> pass) {
    List<String> left = new ArrayList<>();
    left.add(needAttention(tally.open()));
    long lacking = queued.countLacking(pass);
    if (lacking > 0) {
      left.add(Phrases.count(lacking, "event") + " not arrived");
    }
    return left;
  }

  static String needAttention(long open) {
    return (open == 0 ? "None" : Phrases.number(open))
        + (open > 1 ? " need" : " needs")
        + " attention";
  }

  private void addFindings(
      Screen screen,
      JobExecutionView execution,
      List<String> pass,
      FindingQueries.FindingTally tally,
      Visit visit) {
    String accountId = execution.parameters().accountId();
    long others = findings.countOpen(accountId) - tally.open();
    String open = "findings?status=needs_attention";
    String none;
    if (StepTable.isRunning(execution.status())) {
      none = "None so far";
    } else if (execution.status() != BatchStatus.COMPLETED) {
      none = "None in the part that it checked";
    } else {
      none = others > 0 ? "None in this execution" : "It found nothing wrong";
    }
    screen
        .add(
            others <= 0
                ? null
                : Ui.alert(
                    Tone.WARN,
                    "Apart from what is listed here, "
                        + Phrases.count(others, "finding")
                        + (others == 1 ? " needs" : " need")
                        + " attention today.",
                    Ui.link(
                        "See all that need attention",
                        accountId == null ? "/" + open : Visit.urlIn(accountId, open))))
        .add(
            pass.size() > 1 ? "Findings, with those from before the restart" : "Findings",
            table
                .of(
                    findings.metBy(pass, null, null, JobPages.ALL),
                    "/findings?job_execution_id=" + execution.id(),
                    visit)
                .empty(none, ""));
  }

  private static @Nullable Object unfinished(JobExecutionView execution) {
    String next = execution.restartedAs();
    if (next != null) {
      return Ui.alert(
          Tone.INFO,
          "It did not finish, and was restarted.",
          Ui.link("See how the restart went", "/executions/" + next));
    }
    return switch (execution.status()) {
      case FAILED ->
          Ui.alert(
              Tone.BAD,
              "It failed before it had finished"
                  + (execution.failure() == null ? ", and the server's log has the cause." : ".")
                  + " A restart goes on from its last checkpoint.");
      case STOPPED ->
          Ui.alert(
              Tone.WARN,
              "It was stopped before it had finished. A restart goes on from its last checkpoint.");
      case ABANDONED ->
          Ui.alert(
              Tone.WARN,
              "It was given up before it had finished. The next execution starts from the first step.");
      case STARTING, STARTED, STOPPING, COMPLETED -> null;
    };
  }

  private @Nullable Panel whyItFailed(JobExecutionView execution, boolean awaitsDecision) {
    JobFailure failure = execution.failure();
    if (failure == null) {
      return null;
    }
    String accountId = failure.accountId();
    return Panel.of(
        "Why it failed",
        Facts.of("Cause", Ui.strong(failure.message()))
            .andIfAny("Step", StepTable.unfinished(execution))
            .andIfAny("Account", accountId == null ? null : account(accountId))
            .andIfAny("Error", Ui.copyable(failure.error()))
            .andIfAny("What to do", awaitsDecision ? failure.advice() : null));
  }

  private Ui.Anchor account(String id) {
    return Ui.link(accounts.get(id, null).name(), Visit.urlIn(id, "settings"));
  }

  private Facts details(JobExecutionView execution) {
    ReconcileParameters parameters = execution.parameters();
    String earlier = execution.restartOf();
    String accountId = parameters.accountId();
    Facts origin =
        earlier == null
            ? Facts.of(
                "Started by", execution.nightly() ? "The nightly timer" : "A user or the API")
            : Facts.of("Goes on from", Ui.link("The earlier execution", "/executions/" + earlier));
    return origin
        .and("Account", accountId == null ? "All" : account(accountId))
        .andIfAny("From", parameters.from())
        .andIfAny("To", parameters.to())
        .and("Started", Ui.toTheSecond(execution.startedAt()))
        .and("Ended", Ui.toTheSecond(execution.endedAt()));
  }
}
