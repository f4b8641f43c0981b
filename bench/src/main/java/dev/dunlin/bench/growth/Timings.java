package dev.dunlin.bench.growth;

import dev.dunlin.bench.harness.Median;
import dev.dunlin.bench.harness.Timed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The operations that were timed at one size. */
final class Timings {
  /** How long an operation took, on how many of what it grows with. */
  record Timing(int units, double millis) {
    double millisEach() {
      return millis / units;
    }
  }

  private static final int REPEATS = 5;

  final Map<String, Timing> byOperation = new LinkedHashMap<>();

  void once(String operation, int units, Timed.Work work) throws Exception {
    keep(operation, new Timing(units, millis(work)));
  }

  /** For what changes nothing, and may be too quick to be timed once. */
  void repeated(String operation, int units, Timed.Work work) throws Exception {
    List<Timing> rounds = new ArrayList<>();
    for (int i = 0; i < REPEATS; i++) {
      rounds.add(new Timing(units, millis(work)));
    }
    keep(operation, Median.of(rounds, Timing::millis));
  }

  private void keep(String operation, Timing timing) {
    byOperation.put(operation, timing);
    System.err.printf("%s, %d: %.0f ms%n", operation, timing.units(), timing.millis());
  }

  private static double millis(Timed.Work work) throws Exception {
    long began = System.nanoTime();
    work.run();
    return (System.nanoTime() - began) / 1e6;
  }
}
