package dev.dunlin.bench.histories;

import static java.util.Objects.requireNonNull;

import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.bench.histories.shop.Shop;
import dev.dunlin.bench.histories.step.Ending;
import dev.dunlin.bench.histories.step.Stage;
import dev.dunlin.bench.histories.step.StepKind;
import dev.dunlin.cli.client.ApiException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Plays scripts against a running Dunlin, each in a new sandbox account. */
public record Player(URI baseUrl, String operatorKey) {
  private static final int STEPS_AFTER_THE_END = 10;

  public Outcome play(Script script) {
    List<String> story = new ArrayList<>();
    List<StepKind> effective = new ArrayList<>();
    int begun = 0;
    int afterTheEnd = 0;
    Violation violation = null;
    try (Shop shop = new Shop(baseUrl, operatorKey, script.start())) {
      try {
        Stage stage = new Stage(shop, script.start(), script.trialDays(), story);
        for (Script.Step step : script.steps()) {
          if (stage.hasEnded() && ++afterTheEnd > STEPS_AFTER_THE_END) {
            break;
          }
          begun++;
          if (stage.play(step.kind(), step.seed())) {
            effective.add(step.kind());
          }
        }
        Ending.play(stage);
      } catch (Violation broken) {
        violation = broken;
      } catch (ApiException | Shop.NoProgress unanswered) {
        violation =
            new Violation("Each request is answered", String.valueOf(unanswered.getMessage()));
      }
      return new Outcome(shop.accountId, story, effective, begun, violation);
    } catch (IOException noGateway) {
      throw new UncheckedIOException(noGateway);
    }
  }

  /** The shortest history that is left of a failed script, and still breaks the same law. */
  public Outcome shrink(Script script, Outcome failed) {
    String law = requireNonNull(failed.violation()).law;
    List<Outcome> failures = new ArrayList<>(List.of(failed));
    Shrinker.shrink(
        script.without(failed.stepsBegun(), script.steps().size()),
        shorter -> {
          Outcome outcome = play(shorter);
          Violation violation = outcome.violation();
          return violation != null && violation.law.equals(law) && failures.add(outcome);
        });
    return failures.get(failures.size() - 1);
  }

  @Override
  public String toString() {
    return baseUrl.toString();
  }
}
