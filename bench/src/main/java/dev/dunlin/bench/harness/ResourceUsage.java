package dev.dunlin.bench.harness;

import java.io.IOException;
import java.time.Duration;
import java.util.stream.Stream;

/** The CPU time and the WAL used so far, and the peak of the server's resident memory. */
public record ResourceUsage(
    Duration server, Duration database, Duration stolen, long serverResidentMb, long walBytes) {
  static ResourceUsage of(long serverPid, long postmasterPid, long walBytes) throws IOException {
    ProcessHandle postmaster = ProcessHandle.of(postmasterPid).orElseThrow();
    // Vacuum workers come and go.
    Duration database =
        Stream.concat(Stream.of(postmaster), postmaster.children())
            .map(ResourceUsage::cpu)
            .reduce(Proc.cpuOfEndedChildren(postmasterPid), Duration::plus);
    return new ResourceUsage(
        cpu(ProcessHandle.of(serverPid).orElseThrow()),
        database,
        Proc.stolen(),
        Proc.peakResidentMb(serverPid),
        walBytes);
  }

  public ResourceUsage since(ResourceUsage earlier) {
    return new ResourceUsage(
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
