package dev.dunlin.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.stream.Stream;

/** The CPU time and the WAL used so far, and the peak of the server's resident memory. */
record Usage(
    Duration server, Duration database, Duration stolen, long serverResidentMb, long walBytes) {
  static Usage of(long serverPid, long postmasterPid, long walBytes) throws IOException {
    ProcessHandle postmaster = ProcessHandle.of(postmasterPid).orElseThrow();
    // Vacuum workers come and go.
    Duration database =
        Stream.concat(Stream.of(postmaster), postmaster.children())
            .map(Usage::cpu)
            .reduce(Proc.cpuOfEndedChildren(postmasterPid), Duration::plus);
    return new Usage(
        cpu(ProcessHandle.of(serverPid).orElseThrow()),
        database,
        Proc.stolen(),
        Proc.peakResidentMb(serverPid),
        walBytes);
  }

  Usage since(Usage earlier) {
    return new Usage(
        server.minus(earlier.server),
        database.minus(earlier.database),
        stolen.minus(earlier.stolen),
        serverResidentMb,
        walBytes - earlier.walBytes);
  }

  private static Duration cpu(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
