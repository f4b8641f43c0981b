package dev.dunlin.web.console.dunning;

import dev.dunlin.dunning.ExampleCycle;
import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Tone;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A cycle's retries and emails along a line of time. */
public record ScheduleDrawing(ExampleCycle cycle) implements Block {
  /** A labelled place on the line. {@code x} is a percentage of its width. */
  public record Tick(String x, String label) {}

  /** One charge. */
  public record Mark(String x, String label, Tone tone, boolean isFirst, boolean hasEmail) {}

  private static final int MOST_TICKS = 8;
  private static final List<Integer> TICK_HOURS =
      List.of(1, 3, 6, 12, 24, 48, 96, 168, 336, 720, 1440);

  static String name(int retries) {
    return retries == 0 ? "First failure" : "Retry " + retries;
  }

  static String summary(ExampleCycle cycle) {
    int retries = cycle.tries().size() - 1;
    return retries
        + (retries == 1 ? " retry" : " retries")
        + " over "
        + Phrases.duration(cycle.length());
  }

  public String summary() {
    return summary(cycle);
  }

  public List<Tick> ticks() {
    long hours = cycle.length().toHours();
    int step =
        TICK_HOURS.stream()
            .filter(length -> hours / length <= MOST_TICKS)
            .findFirst()
            .orElseThrow();
    return LongStream.rangeClosed(0, hours / step)
        .map(n -> n * step)
        .mapToObj(
            hour ->
                new Tick(x(Duration.ofHours(hour)), step < 24 ? hour + " h" : "Day " + hour / 24))
        .toList();
  }

  public List<Mark> marks() {
    List<ExampleCycle.Try> tries = cycle.tries();
    return IntStream.range(0, tries.size())
        .mapToObj(
            i -> {
              Tone ofRetry = i == tries.size() - 1 ? Tone.BAD : Tone.INFO;
              return new Mark(
                  x(tries.get(i).after()),
                  name(i),
                  i == 0 ? Tone.WARN : ofRetry,
                  i == 0,
                  tries.get(i).email() != null);
            })
        .toList();
  }

  @Override
  public String template() {
    return "billing/schedule";
  }

  private String x(Duration after) {
    return BigDecimal.valueOf(after.toSeconds() * 10_000 / cycle.length().toSeconds(), 2) + "%";
  }
}
