package dev.dunlin.telemetry;

import io.opentelemetry.api.metrics.LongHistogram;
import io.opentelemetry.api.metrics.Meter;
import java.util.List;

/** Histograms of milliseconds. */
final class Durations {
  static final List<Long> UP_TO_A_MINUTE =
      List.of(
          5L, 10L, 25L, 50L, 100L, 250L, 500L, 1_000L, 2_500L, 5_000L, 10_000L, 30_000L, 60_000L);
  static final List<Long> UP_TO_A_DAY =
      List.of(
          50L,
          100L,
          250L,
          500L,
          1_000L,
          5_000L,
          15_000L,
          60_000L,
          300_000L,
          900_000L,
          3_600_000L,
          21_600_000L,
          86_400_000L);

  private Durations() {}

  static LongHistogram histogram(Meter meter, String name, String description, List<Long> buckets) {
    return meter
        .histogramBuilder(name)
        .ofLongs()
        .setUnit("ms")
        .setDescription(description)
        .setExplicitBucketBoundariesAdvice(buckets)
        .build();
  }
}
