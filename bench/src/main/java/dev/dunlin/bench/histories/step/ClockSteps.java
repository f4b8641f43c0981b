package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.law.PreviewLaw;
import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.cli.client.ApiResponse;
import java.time.Instant;
import java.util.SplittableRandom;

/** Time passes. */
final class ClockSteps {
  private ClockSteps() {}

  static void passDays(Stage stage, SplittableRandom random) {
    jump(stage, Choices.withinDays(random, stage.model.now(), 12));
  }

  static void passWeeks(Stage stage, SplittableRandom random) {
    jump(stage, Choices.withinDays(random, stage.model.now(), 70));
  }

  static void enterDraftHour(Stage stage, SplittableRandom random) {
    jump(stage, stage.model.periodEnd().plusSeconds(random.nextInt(3000)));
  }

  static void passRenewal(Stage stage, SplittableRandom random) {
    jump(stage, Choices.withinDays(random, stage.model.periodEnd(), 3));
  }

  private static void jump(Stage stage, Instant target) {
    if (!target.isAfter(stage.model.now())) {
      return;
    }
    stage.tell("Go to " + target);
    // An invoice that is still open may change what is billed next, by how it ends.
    boolean isQuiet =
        !target.isBefore(stage.model.periodEnd())
            && stage.shop.invoices().stream()
                .allMatch(invoice -> is(invoice, "status", "paid", "void"));
    if (!isQuiet) {
      stage.jumpTo(target);
      return;
    }
    ApiResponse preview = stage.shop.api.send("GET", stage.path() + "/preview", null);
    int periods = stage.model.periods().size();
    stage.jumpTo(target);
    if (preview.succeeded() && !time(preview.json(), "period_start").isAfter(target)) {
      PreviewLaw.checkRenewal(preview.json(), stage.shop.invoices());
    } else {
      Violation.requireEqual(
          PreviewLaw.LAW, "the count of periods", periods, stage.model.periods().size());
    }
  }
}
