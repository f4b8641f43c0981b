package dev.dunlin.it.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.it.launcher.DunlinProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.awaitility.core.ConditionTimeoutException;

/** A reader's shell, which keeps its variables between commands. A command that fails ends it. */
final class Terminal implements AutoCloseable {
  private static final String PROMPT = "[the commands have ended]";
  private static final Duration TIME_TO_STOP = Duration.ofMinutes(1);

  private final Process shell;
  private final Path screen;
  // A background job is no descendant once the shell has ended, so it is remembered here.
  private final Set<ProcessHandle> started = new HashSet<>();
  private int lastTypedAt;

  Terminal(Path directory) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-eu").directory(directory.toFile());
    Map<String, String> variables = builder.environment();
    variables.keySet().removeIf(name -> name.startsWith("DUNLIN_"));
    variables.put("DUNLIN_SKIP_BUILD", "yes");
    variables.put("DUNLIN_JAVA_OPTS", System.getenv("DUNLIN_JAVA_OPTS"));
    variables.put("no_proxy", "127.0.0.1");
    Path jdk = Path.of(System.getProperty("java.home"));
    variables.put("PATH", jdk.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    screen = Files.createTempFile(directory, "terminal-", ".out");
    shell = builder.redirectErrorStream(true).redirectOutput(screen.toFile()).start();
  }

  /** Types commands that stay in the foreground. */
  void start(String commands) throws IOException {
    lastTypedAt = screen().length();
    shell.getOutputStream().write((commands + "\n").getBytes(UTF_8));
    shell.getOutputStream().flush();
  }

  /** Types commands, waits for their end, and returns what they printed. */
  String run(String commands) throws IOException {
    start(commands + "\necho '" + PROMPT + "'");
    awaitOutput(PROMPT);
    String output = output();
    return output.substring(0, output.indexOf(PROMPT)).strip();
  }

  /** Waits for text that is printed after the last commands were typed. */
  void awaitOutput(String text) throws IOException {
    try {
      await()
          .atMost(DunlinProcess.PATIENCE)
          .until(() -> !shell.isAlive() || output().contains(text));
    } catch (ConditionTimeoutException missing) {
      throw new AssertionError("It did not print '" + text + "':\n" + screen(), missing);
    } finally {
      shell.descendants().forEach(started::add);
    }
    assertThat(output()).contains(text);
  }

  /** All that it has printed. */
  String screen() throws IOException {
    return new String(Files.readAllBytes(screen), UTF_8);
  }

  /** Sends SIGTERM to all that it has started, much as Ctrl-C would, and waits for their end. */
  @Override
  public void close() {
    shell.descendants().forEach(started::add);
    started.add(shell.toHandle());
    started.forEach(ProcessHandle::destroy);
    try {
      // A zombie is alive to isAlive(), but has no command.
      await()
          .atMost(TIME_TO_STOP)
          .until(() -> started.stream().allMatch(process -> process.info().command().isEmpty()));
    } finally {
      started.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private String output() throws IOException {
    return screen().substring(lastTypedAt);
  }
}
