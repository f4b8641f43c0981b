package dev.dunlin.web.console.operations;

import dev.dunlin.batch.JobExecutionView;
import dev.dunlin.batch.JobSteps;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import jakarta.batch.runtime.BatchStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An execution's steps: how far it has come, and what each step has dealt with. */
final class StepTable {
  /** What a step counts, and what it has done to those. */
  private record Unit(String noun, String done) {}

  private static final Map<String, Unit> UNITS =
      Map.ofEntries(
          Map.entry("fetch-processor-events", new Unit("missed event", "fetched")),
          Map.entry("settle-charges", new Unit("open charge", "checked")),
          Map.entry("settle-refunds", new Unit("open refund", "checked")),
          Map.entry("compare-charges", new Unit("charge", "checked")),
          Map.entry("compare-refunds", new Unit("refund", "checked")),
          Map.entry("find-overdue-work", new Unit("account", "checked")),
          Map.entry("queue-missed-events", new Unit("event", "checked")),
          Map.entry("audit", new Unit("account", "checked")),
          Map.entry("mark-accounts", new Unit("account", "marked")),
          Map.entry("recheck-charges", new Unit("charge", "checked")),
          Map.entry("recheck-refunds", new Unit("refund", "checked")),
          Map.entry("adopt-charges", new Unit("open charge", "checked")),
          Map.entry("find-lost-payments", new Unit("unpaid invoice", "checked")),
          Map.entry("find-lost-changes", new Unit("subscription", "checked")),
          Map.entry("adopt-refunds", new Unit("open refund", "checked")),
          Map.entry("find-lost-refunds", new Unit("charge", "checked")),
          Map.entry("prune-events", new Unit("event", "removed")),
          Map.entry("prune-inbound-events", new Unit("event", "removed or emptied")),
          Map.entry("prune-checkout-sessions", new Unit("session", "removed")),
          Map.entry("prune-portal-sessions", new Unit("session", "removed")));

  private StepTable() {}

  static Listing<String> of(JobExecutionView execution) {
    Map<String, JobExecutionView.StepView> begun = new HashMap<>();
    execution.steps().forEach(step -> begun.put(step.name(), step));
    Function<String, Optional<JobExecutionView.StepView>> step =
        name -> Optional.ofNullable(begun.get(name));
    return Listing.of(JobSteps.of(execution.jobName()))
        .column("Step", name -> Ui.strong(Phrases.words(name)))
        .column(
            "Status",
            name ->
                step.apply(name)
                    .<Object>map(JobExecutionView.StepView::status)
                    .orElseGet(() -> notBegun(execution, name)))
        .column("Work done", name -> step.apply(name).map(StepTable::work).orElse(null))
        .number(
            "Duration",
            name ->
                step.apply(name)
                    .map(run -> took(run.startedAt(), run.endedAt(), run.status()))
                    .map(StepTable::roughly)
                    .orElse(null));
  }

  static Ui.Bar progress(JobExecutionView execution) {
    int all = JobSteps.of(execution.jobName()).size();
    int done = stepsDone(execution);
    return Ui.bar(
        done,
        all,
        Tone.of(Json.name(execution.status())),
        done + " of " + Phrases.count(all, "step"));
  }

  static @Nullable Duration took(JobExecutionView execution) {
    return took(execution.startedAt(), execution.endedAt(), execution.status());
  }

  /** The step that it had begun when it ended. */
  static @Nullable String unfinished(JobExecutionView execution) {
    return execution.steps().stream()
        .filter(step -> step.status() != BatchStatus.COMPLETED)
        .map(step -> Phrases.words(step.name()))
        .findFirst()
        .orElse(null);
  }

  static boolean isRunning(BatchStatus status) {
    return Set.of(BatchStatus.STARTING, BatchStatus.STARTED, BatchStatus.STOPPING).contains(status);
  }

  /** A step's times are kept in whole seconds, so one of a moment can seem to last a second. */
  private static Object roughly(Duration length) {
    return length.toSeconds() < 2 ? "Under 2 s" : length;
  }

  private static @Nullable String work(JobExecutionView.StepView step) {
    Unit unit = UNITS.getOrDefault(step.name(), new Unit("item", "done"));
    Long count = step.itemCount();
    return count == null ? null : Phrases.count(count, unit.noun()) + " " + unit.done();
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
      // Without an earlier execution, the job has gained the step since this one ran.
      return Ui.status(execution.restartOf() == null ? "not_run" : "done_earlier");
    }
    return Ui.status(isRunning(execution.status()) ? "waiting" : "not_run");
  }

  private static @Nullable Duration took(
      @Nullable Instant start, @Nullable Instant end, BatchStatus status) {
    Instant until = isRunning(status) ? WallClock.now() : end;
    return start == null || until == null ? null : Duration.between(start, until);
  }
}
