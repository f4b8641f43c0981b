package dev.dunlin.it.launcher;

import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.host.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** One run of the start script, on what Maven has just built. */
public final class DunlinProcess implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Process process;
  private final Path output;

  /** The output goes to a new file in {@code directory}. */
  public DunlinProcess(Path directory, List<String> arguments) throws IOException {
    this(directory, arguments, Map.of());
  }

  public DunlinProcess(Path directory, List<String> arguments, Map<String, String> environment)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Checkout.fromSystemProperties().root().resolve("dunlin").toString());
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("DUNLIN_"));
    builder.environment().put("DUNLIN_SKIP_BUILD", "yes");
    builder.environment().put("DUNLIN_JAVA_OPTS", System.getenv("DUNLIN_JAVA_OPTS"));
    builder.environment().putAll(environment);
    this.output = Files.createTempFile(directory, "dunlin-", ".out");
    this.process = builder.redirectOutput(output.toFile()).start();
  }

  public String output() throws IOException {
    return Files.readString(output);
  }

  public void awaitOutput(String text) throws IOException {
    until(() -> !process.isAlive() || output().contains(text));
    if (!output().contains(text)) {
      throw new AssertionError("It ended without printing '" + text + "':\n" + output());
    }
  }

  public int awaitExit() {
    until(() -> !process.isAlive());
    return process.exitValue();
  }

  public boolean isRunning() {
    return process.isAlive();
  }

  public long pid() {
    return process.pid();
  }

  public void kill() {
    process.destroyForcibly();
    awaitExit();
  }

  /** Sends SIGTERM, and waits for the end. */
  @Override
  public void close() {
    process.destroy();
    awaitExit();
  }

  private static void until(Callable<Boolean> condition) {
    await().atMost(PATIENCE).until(condition);
  }
}
