package dev.dunlin.bench;

import java.time.Duration;
import java.util.List;

/** How long a number of things took, and the CPU that they used. */
record Timed(int count, Duration took, Usage used) {
  /** Something to time. */
  interface Work {
    void run() throws Exception;
  }

  static Timed of(Node node, int count, Work work) throws Exception {
    Usage before = node.usage();
    long began = System.nanoTime();
    work.run();
    return new Timed(
        count, Duration.ofNanos(System.nanoTime() - began), node.usage().since(before));
  }

  static Timed median(List<Timed> rounds) {
    return Median.of(rounds, Timed::perSecond);
  }

  double perSecond() {
    return count * 1e9 / took.toNanos();
  }

  double cpuMillisEach() {
    return millisEach(used.server().plus(used.database()));
  }

  void print(String what) {
    System.out.printf("  %s%n", what);
    System.out.printf("    a second                   %.0f%n", perSecond());
    System.out.printf("    CPU ms each, server        %.3f%n", millisEach(used.server()));
    System.out.printf("    CPU ms each, PostgreSQL    %.3f%n", millisEach(used.database()));
    System.out.printf("    CPU ms each, stolen        %.3f%n", millisEach(used.stolen()));
  }

  private double millisEach(Duration cpu) {
    return cpu.toMillis() / (double) count;
  }
}
