package dev.dunlin.it.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.it.launcher.DunlinProcess;
import dev.dunlin.it.launcher.Listeners;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** Commands as an operator types them. They stop at the first that fails. */
final class Shell implements AutoCloseable {
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(30);

  private final Process process;
  private final Path output = Files.createTempFile("dunlin-shell-", ".out");

  Shell(Path directory, Map<String, String> variables, String commands) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-euc", commands);
    builder.environment().keySet().removeIf(name -> name.startsWith("DUNLIN_"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(variables);
    builder.directory(directory.toFile()).redirectErrorStream(true).redirectOutput(output.toFile());
    process = builder.start();
    process.getOutputStream().close();
  }

  /** Returns the output of commands that must succeed. */
  static String run(Path directory, Map<String, String> variables, String commands)
      throws IOException {
    try (Shell shell = new Shell(directory, variables, commands)) {
      int exitCode = shell.awaitExit();
      assertThat(exitCode).as("%s%n%s", commands, shell.output()).isZero();
      return shell.output();
    }
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  int awaitExit() {
    await().atMost(DunlinProcess.PATIENCE).until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Fails as soon as the commands end, or print one of {@code failures}. */
  void awaitOutput(String text, List<String> failures) throws IOException {
    await()
        .atMost(DunlinProcess.PATIENCE)
        .until(
            () ->
                !process.isAlive()
                    || Stream.concat(Stream.of(text), failures.stream())
                        .anyMatch(output()::contains));
    assertThat(output()).contains(text);
  }

  /** The addresses that the commands, and what they started, listen on. */
  List<InetAddress> listeners() throws IOException {
    List<InetAddress> addresses = new ArrayList<>();
    for (ProcessHandle member : family()) {
      addresses.addAll(Listeners.of(member.pid()));
    }
    return addresses;
  }

  /** Sends SIGTERM to all of them, much as Ctrl-C would. */
  @Override
  public void close() throws IOException {
    List<ProcessHandle> family = family();
    family.forEach(ProcessHandle::destroy);
    try {
      // A zombie is alive to isAlive(), but has no command.
      await()
          .atMost(TIME_TO_STOP)
          .until(() -> family.stream().allMatch(member -> member.info().commandLine().isEmpty()));
    } catch (ConditionTimeoutException stuck) {
      // Liberty can hang for good when it is stopped in the middle of its start.
      family.forEach(ProcessHandle::destroyForcibly);
    }
    Files.deleteIfExists(output);
  }

  private List<ProcessHandle> family() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
  }
}
