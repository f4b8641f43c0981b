package dev.dunlin.bench;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Picks the round to report. */
final class Median {
  private Median() {}

  static <T> T of(List<T> rounds, ToDoubleFunction<T> figure) {
    return rounds.stream()
        .sorted(Comparator.comparingDouble(figure))
        .toList()
        .get(rounds.size() / 2);
  }
}
