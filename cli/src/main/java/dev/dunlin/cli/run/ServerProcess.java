package dev.dunlin.cli.run;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.LogFile;
import dev.dunlin.cli.host.PidFile;
import dev.dunlin.cli.host.Poll;
import dev.dunlin.cli.server.AppServer;
import dev.dunlin.cli.server.JvmOptions;
import dev.dunlin.cli.server.ServerSettings;
import dev.dunlin.driver.FirstConnection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The application server's JVM, with the EAR deployed. */
final class ServerProcess implements AutoCloseable {
  static final Duration TIME_TO_STOP = Duration.ofSeconds(50);

  private final AppServer server;
  private final Checkout checkout;
  private final ServerSettings settings;
  private final Path ear;
  private final PidFile pidFile;
  private final LogFile log;
  private final ApiClient health;
  private @Nullable Process process;

  ServerProcess(AppServer server, Checkout checkout, ServerSettings settings, DataDirectory data)
      throws IOException {
    this.server = server;
    this.checkout = checkout;
    this.settings = settings;
    this.ear = data.path().resolve("dunlin.ear");
    this.pidFile = data.serverPid();
    this.log = new LogFile(data.path().resolve("logs/server.log"));
    this.health = ApiClient.anonymous(settings.baseUrl());
    // A restart must deploy the same EAR, whatever has been built since.
    Directories.copy(checkout.ear(), ear);
  }

  String name() {
    return server.name();
  }

  LogFile log() {
    return log;
  }

  void start() throws IOException {
    server.configure(checkout);
    Directories.copy(ear, server.deployments().resolve(ear.getFileName()));
    log.rotate();
    List<String> options = new ArrayList<>(List.of(pidFile.signature()));
    options.addAll(JvmOptions.with(System.getenv().getOrDefault("DUNLIN_JAVA_OPTS", "")));
    ProcessBuilder command = server.command(options);
    command.environment().putAll(settings.environment());
    process = command.redirectErrorStream(true).redirectOutput(log.path().toFile()).start();
    pidFile.write(process.pid());
  }

  boolean isRunning() {
    return process != null && process.isAlive();
  }

  /** Whether the process ended by SIGKILL, and so not through a fault that its log explains. */
  boolean wasKilled() {
    return process != null && !process.isAlive() && process.exitValue() == 128 + 9;
  }

  /** Why this start has failed, if it has. A server stays up when its deployment fails. */
  Optional<String> startFailure() {
    Optional<String> failure = log.firstLineWith(server.failedCodes());
    if (failure.isPresent()) {
      return log.rootCause().or(() -> failure);
    }
    return isRunning() ? Optional.empty() : Optional.of(log.tail());
  }

  boolean isWaitingForDatabase() {
    return log.firstLineWith(List.of(FirstConnection.WAITING)).isPresent()
        && log.firstLineWith(List.of(FirstConnection.ANSWERED)).isEmpty();
  }

  // A server with nothing deployed yet may call itself ready, so the log comes first.
  boolean isReady() {
    return log.firstLineWith(server.deployedCodes()).isPresent() && health.isReady();
  }

  @Override
  public void close() throws IOException {
    try {
      // Liberty's script takes a moment to become the JVM that the pid file can recognise.
      Poll.until(TIME_TO_STOP, () -> !isRunning() || pidFile.isRunning());
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
    pidFile.stop(TIME_TO_STOP);
    if (process != null) {
      process.destroyForcibly();
    }
  }
}
