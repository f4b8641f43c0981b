package dev.dunlin.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What only Linux's /proc tells. Each figure is 0 where that is missing. */
final class Proc {
  private static final Duration TICK = Duration.ofMillis(10);
  private static final int STEAL = 8;
  private static final int CHILDREN_USER = 13;
  private static final int CHILDREN_SYSTEM = 14;

  private Proc() {}

  /** The CPU time that a virtual machine wanted, and that its host gave to others. */
  static Duration stolen() throws IOException {
    List<String> stat = lines("stat");
    return stat.isEmpty() ? Duration.ZERO : ticks(stat.get(0), STEAL);
  }

  static Duration cpuOfEndedChildren(long pid) throws IOException {
    List<String> stat = lines(pid + "/stat");
    if (stat.isEmpty()) {
      return Duration.ZERO;
    }
    String afterName = stat.get(0).replaceFirst(".*\\) ", "");
    return ticks(afterName, CHILDREN_USER).plus(ticks(afterName, CHILDREN_SYSTEM));
  }

  static long peakResidentMb(long pid) throws IOException {
    return lines(pid + "/status").stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
        .sum();
  }

  private static Duration ticks(String line, int field) {
    return TICK.multipliedBy(Long.parseLong(line.split(" +", -1)[field]));
  }

  private static List<String> lines(String name) throws IOException {
    Path file = Path.of("/proc", name);
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }
}
