package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.is;

import dev.dunlin.bench.histories.law.Records;
import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Period;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** The subscription pauses, resumes, moves its billing date or ends. */
final class LifecycleSteps {
  private static final List<String> REFUNDS = List.of("none", "cancel_unpaid", "prorated", "full");

  private LifecycleSteps() {}

  static void pause(Stage stage, SplittableRandom random) {
    Model model = stage.model;
    boolean atEnd = random.nextBoolean();
    Map<String, Object> body = new TreeMap<>();
    body.put("pause_behavior", atEnd ? "pause_at_end" : "pause_immediately");
    int length = random.nextInt(3);
    Model.Pause pause =
        new Model.Pause(
            length == 0 ? Integer.valueOf(random.nextInt(2) + 1) : null,
            length == 1
                ? Choices.withinDays(random, atEnd ? model.periodEnd() : model.now(), 50)
                : null);
    Optional.ofNullable(pause.cycles()).ifPresent(cycles -> body.put("pause_for_cycles", cycles));
    Optional.ofNullable(pause.until()).ifPresent(at -> body.put("resumption_date", at.toString()));
    boolean isDraft =
        model
            .period()
            .flatMap(period -> Records.openerOf(period, stage.shop.invoices()))
            .filter(opener -> is(opener, "status", "draft"))
            .isPresent();
    if (stage.previewAndChange("Pause " + body.values(), "POST", "/pause", body).isPresent()) {
      if (atEnd) {
        model.planPause(pause);
      } else {
        model.pauseNow(pause, isDraft);
      }
    }
  }

  static void resume(Stage stage) {
    if (stage.model.hasPause()) {
      stage
          .previewAndChange("Resume", "POST", "/resume", Map.of())
          .ifPresent(done -> stage.model.resume(stage.model.now(), false));
    }
  }

  static void reschedule(Stage stage, SplittableRandom random) {
    Instant date = Choices.withinDays(random, stage.model.now(), 50);
    boolean prorates = random.nextInt(5) > 0;
    stage
        .previewAndChange(
            "Move the billing date to " + date + (prorates ? ", with proration" : ""),
            "POST",
            "/reschedule-billing",
            Map.of("next_billing_date", date.toString(), "create_proration", prorates))
        .ifPresent(done -> stage.model.reschedule(date, prorates));
  }

  static void cancelNow(Stage stage, SplittableRandom random) {
    cancel(stage, Choices.oneOf(random, REFUNDS));
  }

  static void cancel(Stage stage, String refund) {
    stage
        .previewAndChange(
            "Cancel (" + refund + ")", "POST", "/cancel", Map.of("refund_option", refund))
        .ifPresent(done -> stage.model.end(stage.model.now(), restOf(refund)));
  }

  static void planCancellation(Stage stage, SplittableRandom random) {
    Model model = stage.model;
    if (random.nextBoolean()) {
      stage
          .change("Cancel at the period's end", "PATCH", "", Map.of("cancel_at_period_end", true))
          .ifPresent(
              done -> model.planCancellation(new Model.Cancellation(null, Period.Rest.KEPT)));
      return;
    }
    Instant at = Choices.withinDays(random, model.now(), 90);
    String refund = Choices.oneOf(random, REFUNDS);
    stage
        .change(
            "Cancel on " + at + " (" + refund + ")",
            "POST",
            "/schedule-cancellation",
            Map.of("cancel_at", at.toString(), "refund_option", refund))
        .ifPresent(done -> model.planCancellation(new Model.Cancellation(at, restOf(refund))));
  }

  static void undoCancellation(Stage stage) {
    if (stage.model.hasCancellation()) {
      stage
          .change("Undo the cancellation", "DELETE", "/scheduled-cancellation", null)
          .ifPresent(done -> stage.model.planCancellation(null));
    }
  }

  private static Period.Rest restOf(String refund) {
    return switch (refund) {
      case "prorated" -> Period.Rest.GIVEN_BACK;
      case "full" -> Period.Rest.ALL_GIVEN_BACK;
      default -> Period.Rest.KEPT;
    };
  }
}
