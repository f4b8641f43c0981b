package dev.dunlin.bench.harness;

import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** A sample of waiting times. */
public final class Delays {
  private final List<Duration> sorted;

  public Delays(Collection<Duration> times) {
    sorted = times.stream().sorted().toList();
  }

  public double millisAt(int percentile) {
    return sorted.get((sorted.size() * percentile + 99) / 100 - 1).toNanos() / 1e6;
  }

  @Override
  public String toString() {
    return "p50 %.1f ms, p99 %.1f ms, most %.1f ms"
        .formatted(millisAt(50), millisAt(99), millisAt(100));
  }
}
