package dev.dunlin.bench.harness;

import java.time.Duration;

/** Compares the times of one job at two sizes. */
public final class Growth {
  private Growth() {}

  /** A ratio of 1 means that time grows in proportion to size. */
  public static void print(int few, Duration ofFew, int many, Duration ofMany) {
    double fewPerSecond = line(few, ofFew);
    double manyPerSecond = line(many, ofMany);
    System.out.printf("  time a row, large to small  %.2f%n", fewPerSecond / manyPerSecond);
  }

  private static double line(int rows, Duration took) {
    double seconds = took.toNanos() / 1e9;
    System.out.printf("  %d rows  %.1f s  %.0f a second%n", rows, seconds, rows / seconds);
    return rows / seconds;
  }
}
