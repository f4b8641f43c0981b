package dev.dunlin.web.console.operations;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.batch.ExecutionHistory;
import dev.dunlin.batch.JobExecutionView;
import dev.dunlin.batch.JobFailure;
import dev.dunlin.batch.JobService;
import dev.dunlin.finding.FindingQueries;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.work.ParkedWorkService;
import dev.dunlin.reconcile.QueuedEvents;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;

/**
 * What an operator asks in the morning: did the night's jobs run, did they finish, and what needs
 * me?
 */
@ApplicationScoped
public class NightReport {
  /** A node looks for the night's jobs a few times a minute. */
  private static final Duration TIME_TO_START = Duration.ofMinutes(2);

  @Inject JobService jobs;
  @Inject ExecutionHistory history;
  @Inject FindingQueries findings;
  @Inject ParkedWorkService parked;
  @Inject QueuedEvents queued;

  /** How the job's latest night has gone, after any restarts. */
  Object lastNight(String jobName) {
    ExecutionHistory.Night night = history.lastNight(jobName);
    String id = night.executionId();
    if (id != null) {
      JobExecutionView execution = jobs.get(id);
      return withCause(
          Ui.link(
              Ui.row(
                  execution.status(),
                  requireNonNullElse(execution.endedAt(), execution.createdAt())),
              "/executions/" + id),
          execution);
    }
    if (!night.isOwed()) {
      return "None was due yet";
    }
    boolean isLate = night.dueAt().plus(TIME_TO_START).isBefore(WallClock.now());
    return Ui.stack(
        isLate ? Ui.badge("Did not start", Tone.BAD) : Ui.badge("About to start", Tone.INFO),
        Ui.row("Due", night.dueAt()));
  }

  /** An execution's status, and beneath it why it failed. */
  static Object withCause(Object status, JobExecutionView execution) {
    JobFailure failure = execution.failure();
    return failure == null ? status : Ui.stack(status, Ui.quiet(failure.message()));
  }

  /** Across all accounts, as things stand now. */
  Object whatNeedsAPerson() {
    String lastNight = history.lastNight("reconcile").executionId();
    long lacking = lastNight == null ? 0 : queued.countLacking(history.withEarlier(lastNight));
    return Ui.figures(
        figure(
            "Findings that need attention",
            findings.countOpen(null),
            "/findings?status=needs_attention"),
        figure("Parked work", parked.count(), "/parked-work"),
        figure(
            "Events resent last night, not arrived",
            lacking,
            "/findings?status=repaired&job_execution_id=" + lastNight));
  }

  private static Ui.Figure figure(String label, long count, String path) {
    return Ui.figure(label, count, count == 0 ? "Nothing to do" : Ui.link("See which", path));
  }
}
