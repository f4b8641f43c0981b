package dev.dunlin.bench.harness;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Picks the round to report. */
public final class Median {
  private Median() {}

  public static <T> T of(List<T> rounds, ToDoubleFunction<T> figure) {
    return rounds.stream()
        .sorted(Comparator.comparingDouble(figure))
        .toList()
        .get(rounds.size() / 2);
  }
}
