package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.LogFile;
import dev.dunlin.cli.host.Poll;
import dev.dunlin.cli.server.AppServer;
import dev.dunlin.cli.server.JvmOptions;
import dev.dunlin.cli.server.ServerSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** One node's JVM, started without the launcher, which would give up on one that keeps dying. */
final class Server implements AutoCloseable {
  private static final Duration LONGEST_START = Duration.ofMinutes(5);

  /** These JVMs live for seconds, so they are tuned to start, not to run. */
  private static final String QUICK_START =
      "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC -Xms512m -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote -XX:-UsePerfData";

  private final AppServer server;
  private final ServerSettings settings;
  private final Path logs;
  private int starts;
  private Process process;

  /** Starts it, and does not wait. */
  Server(AppServer server, Checkout checkout, ServerSettings settings, Path logs)
      throws IOException {
    this.server = server;
    this.settings = settings;
    this.logs = Files.createDirectories(logs);
    server.configure(checkout);
    Directories.copy(checkout.ear(), server.deployments().resolve("dunlin.ear"));
    this.process = start(false);
  }

  String name() {
    return server.name();
  }

  long pid() {
    return process.pid();
  }

  URI baseUrl() {
    return settings.baseUrl();
  }

  void awaitReady() throws InterruptedException {
    ApiClient health = ApiClient.anonymous(baseUrl());
    LogFile log = log();
    // A server with nothing deployed yet may call itself ready, so the log comes first.
    Poll.until(
        LONGEST_START,
        () ->
            !process.isAlive()
                || log.firstLineWith(server.deployedCodes()).isPresent()
                || log.firstLineWith(server.failedCodes()).isPresent());
    if (!process.isAlive()
        || log.firstLineWith(server.deployedCodes()).isEmpty()
        || !Poll.until(LONGEST_START, health::isReady)) {
      throw log.failure(name() + " is not ready", log.rootCause().orElseGet(log::tail));
    }
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  void startAgain(boolean held) throws IOException {
    process = start(held);
  }

  void signal(String name) throws IOException, InterruptedException {
    if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()).start().waitFor() != 0) {
      throw new IOException("Could not send " + name + " to " + name());
    }
  }

  @Override
  public void close() {
    kill();
  }

  private Process start(boolean held) throws IOException {
    starts++;
    ProcessBuilder command = server.command(JvmOptions.with(QUICK_START));
    command.environment().putAll(settings.environment());
    command.environment().put("DUNLIN_HOLD_CHARGES", String.valueOf(held));
    return command.redirectErrorStream(true).redirectOutput(log().path().toFile()).start();
  }

  private LogFile log() {
    return new LogFile(logs.resolve("start-" + starts + ".log"));
  }
}
