package dev.dunlin.bench.harness;

import java.time.Duration;
import java.util.List;

/** How long a number of things took, and the CPU that they used. */
public record Timed(int count, Duration took, ResourceUsage used) {
  /** Something to time. */
  public interface Work {
    void run() throws Exception;
  }

  public static Timed of(Node node, int count, Work work) throws Exception {
    ResourceUsage before = node.usage();
    long began = System.nanoTime();
    work.run();
    return new Timed(
        count, Duration.ofNanos(System.nanoTime() - began), node.usage().since(before));
  }

  public static Timed median(List<Timed> rounds) {
    return Median.of(rounds, Timed::perSecond);
  }

  public double perSecond() {
    return count * 1e9 / took.toNanos();
  }

  public double cpuMillisEach() {
    return millisEach(used.server().plus(used.database()));
  }

  public void print(String what) {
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
