package dev.dunlin.bench.histories;

import dev.dunlin.bench.histories.step.StepKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * All that a seed decides about a history. A step draws its details when it is played, from a seed
 * of its own, so any step can be left out.
 */
public record Script(Instant start, int trialDays, List<Step> steps) {
  /** One thing that happens. */
  public record Step(StepKind kind, long seed) {}

  private static final int STEPS = 50;
  private static final Instant PLAIN_START = Instant.parse("2027-04-01T00:00:00Z");
  private static final List<Instant> STARTS =
      List.of(
          PLAIN_START,
          Instant.parse("2027-01-31T09:30:00Z"),
          Instant.parse("2028-02-29T23:10:07Z"));

  public static Script of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<StepKind> mix = StepKind.mix(random);
    return new Script(
        STARTS.get(random.nextInt(STARTS.size())),
        random.nextInt(4) == 0 ? 14 : 0,
        Stream.generate(() -> new Step(mix.get(random.nextInt(mix.size())), random.nextLong()))
            .limit(STEPS)
            .toList());
  }

  Script without(int from, int to) {
    List<Step> left = new ArrayList<>(steps);
    left.subList(from, Math.min(to, left.size())).clear();
    return new Script(start, trialDays, List.copyOf(left));
  }

  Script withNoTrial() {
    return new Script(start, 0, steps);
  }

  Script withPlainStart() {
    return new Script(PLAIN_START, trialDays, steps);
  }
}
