package dev.dunlin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/**
 * The CPU time and the WAL used so far, and the peak of the server's resident memory, which is 0
 * where /proc is missing.
 */
record Usage(Duration server, Duration database, long serverResidentMb, long walBytes) {
  static Usage of(long serverPid, long postmasterPid, long walBytes) throws IOException {
    ProcessHandle postmaster = ProcessHandle.of(postmasterPid).orElseThrow();
    Duration database =
        Stream.concat(Stream.of(postmaster), postmaster.children())
            .map(Usage::cpu)
            .reduce(Duration.ZERO, Duration::plus);
    return new Usage(
        cpu(ProcessHandle.of(serverPid).orElseThrow()), database, residentMb(serverPid), walBytes);
  }

  Usage since(Usage earlier) {
    return new Usage(
        server.minus(earlier.server),
        database.minus(earlier.database),
        serverResidentMb,
        walBytes - earlier.walBytes);
  }

  private static Duration cpu(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private static long residentMb(long pid) throws IOException {
    Path status = Path.of("/proc", Long.toString(pid), "status");
    if (Files.notExists(status)) {
      return 0;
    }
    return Files.readAllLines(status).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
        .sum();
  }
}
