package dev.dunlin.cli.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that was run to its end. */
public record Command(int exitCode, String output) {
  private static final int SECONDS_TO_FINISH_WHEN_INTERRUPTED = 5;

  public static Command run(Path directory, List<String> arguments)
      throws IOException, InterruptedException {
    // A file and not a pipe, which a daemon started by the program would hold open.
    Path output = Files.createTempFile("dunlin-", ".out");
    try {
      Process process =
          new ProcessBuilder(arguments)
              .directory(directory.toFile())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      process.getOutputStream().close();
      int exitCode = waitFor(process);
      return new Command(exitCode, new String(Files.readAllBytes(output), UTF_8).strip());
    } finally {
      Files.delete(output);
    }
  }

  public boolean succeeded() {
    return exitCode == 0;
  }

  public void orFail(String message) {
    if (!succeeded()) {
      throw new LaunchException(message + "\n" + output.indent(2).stripTrailing());
    }
  }

  private static int waitFor(Process process) throws InterruptedException {
    try {
      return process.waitFor();
    } catch (InterruptedException stop) {
      if (!process.waitFor(SECONDS_TO_FINISH_WHEN_INTERRUPTED, TimeUnit.SECONDS)) {
        process.destroy();
      }
      throw stop;
    }
  }
}
