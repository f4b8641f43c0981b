package dev.dunlin.cli.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * Finds a process that this launcher, or one that was killed, started. A pid alone proves nothing,
 * since pids are reused: the process must also have {@code signature} on its command line.
 */
public record PidFile(Path path, String signature) {
  private static final Duration TIME_TO_DIE = Duration.ofSeconds(10);

  public void write(long pid) throws IOException {
    PrivateFiles.write(path, pid + "\n");
  }

  public boolean isRunning() {
    return process().isPresent();
  }

  /** Sends SIGTERM, and SIGKILL if the process is still there after {@code grace}. */
  public void stop(Duration grace) throws IOException {
    Optional<ProcessHandle> running = process();
    if (running.isPresent()) {
      ProcessHandle process = running.get();
      process.destroy();
      try {
        if (!Poll.until(grace, () -> !isOurs(process))) {
          process.destroyForcibly();
          Poll.until(TIME_TO_DIE, () -> !isOurs(process));
        }
      } catch (InterruptedException hurried) {
        process.destroyForcibly();
        Thread.currentThread().interrupt();
      }
    }
    Files.deleteIfExists(path);
  }

  private Optional<ProcessHandle> process() {
    try {
      String firstLine = Files.readString(path).lines().findFirst().orElse("");
      return ProcessHandle.of(Long.parseLong(firstLine.strip())).filter(this::isOurs);
    } catch (IOException | NumberFormatException noPid) {
      return Optional.empty();
    }
  }

  // A zombie has no command line, so it counts as gone, which isAlive() would not say.
  private boolean isOurs(ProcessHandle process) {
    String commandLine = process.info().commandLine().orElse("");
    return (commandLine + " ").contains(" " + signature + " ");
  }
}
