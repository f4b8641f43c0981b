package dev.dunlin.bench.histories;

import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.bench.histories.step.StepKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a history went.
 *
 * @param effective the steps that did something, as opposed to being refused or out of place
 * @param stepsBegun how far into its script it came
 */
public record Outcome(
    String accountId,
    List<String> story,
    List<StepKind> effective,
    int stepsBegun,
    @Nullable Violation violation) {
  /** The dated story, and the law that it breaks. */
  @Override
  public String toString() {
    return String.join("\n", story)
        + (violation == null ? "" : "\n" + violation.getMessage())
        + "\nThe account is "
        + accountId;
  }
}
