package dev.dunlin.bench.histories;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
  @Test
  void aSeedAlwaysGivesTheSameScript() {
    assertThat(Script.of(7)).isEqualTo(Script.of(7)).isNotEqualTo(Script.of(8));
  }

  @Test
  void onlyTheStepsThatAFailureNeedsAreLeft() {
    Script script = Script.of(7);
    List<Script.Step> needed = List.of(3, 4, 31).stream().map(script.steps()::get).toList();

    Script shrunk = Shrinker.shrink(script, shorter -> shorter.steps().containsAll(needed));

    assertThat(shrunk.steps()).isEqualTo(needed);
  }

  @Test
  void aStepGoesOnceTheStepThatNeededItHasGone() {
    Script script = Script.of(7).without(3, 40);
    List<Script.Step> steps = script.steps();

    Script shrunk =
        Shrinker.shrink(
            script,
            shorter ->
                shorter.steps().contains(steps.get(2))
                    && (shorter.steps().contains(steps.get(0))
                        || !shorter.steps().contains(steps.get(1))));

    assertThat(shrunk.steps()).containsExactly(steps.get(2));
  }

  @Test
  void aTrialStaysOnlyIfTheFailureNeedsIt() {
    Script script = new Script(Script.of(7).start(), 14, Script.of(7).steps());

    assertThat(Shrinker.shrink(script, shorter -> true).trialDays()).isZero();
    assertThat(Shrinker.shrink(script, shorter -> shorter.trialDays() > 0).trialDays())
        .isEqualTo(14);
  }
}
