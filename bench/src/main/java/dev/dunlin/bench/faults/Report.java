package dev.dunlin.bench.faults;

import java.lang.management.ManagementFactory;

/** Figures go to standard output, and progress to standard error. */
final class Report {
  private Report() {}

  static void line(String subject, Object figures) {
    System.out.printf("  %-32s %s%n", subject, figures);
  }

  static void progress(String line) {
    System.err.printf("%5d s  %s%n", ManagementFactory.getRuntimeMXBean().getUptime() / 1000, line);
  }
}
