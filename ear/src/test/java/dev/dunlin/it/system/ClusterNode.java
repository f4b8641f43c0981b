package dev.dunlin.it.system;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.system.Cluster.patiently;
import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.Deployed;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.launcher.DunlinProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** One of several nodes on a database, run by its own launcher. */
final class ClusterNode implements AutoCloseable {
  private final Path data;
  private final Deployed deployed;
  private final DunlinProcess launcher;

  /** Starts it, and does not wait. */
  ClusterNode(String server, Path directory, String jdbcUrl, Map<String, String> environment)
      throws IOException {
    int port = Ports.anyFree();
    data = directory.resolve(server);
    deployed =
        new Deployed(
            URI.create("http://" + Ports.LOOPBACK + ":" + port),
            Objects.requireNonNull(environment.get("DUNLIN_OPERATOR_KEY")),
            jdbcUrl);
    launcher =
        new DunlinProcess(
            directory,
            List.of(
                "run",
                "--no-sample",
                "--server=" + server,
                "--port=" + port,
                "--data=" + data,
                "--db=" + jdbcUrl),
            environment);
  }

  Deployed deployed() {
    return deployed;
  }

  ApiClient operator() {
    return deployed.operator();
  }

  /** The same account, reached through this node. */
  ApiClient api(Sandbox shop) {
    return operator().withKey(shop.key());
  }

  void awaitReady() throws IOException {
    launcher.awaitOutput("Press Ctrl-C to stop.");
    await().atMost(DunlinProcess.PATIENCE).until(operator()::isReady);
  }

  String pid() throws IOException {
    return Files.readString(data.resolve("server.pid")).strip();
  }

  String log() throws IOException {
    return Files.readString(data.resolve("logs/server.log"));
  }

  void awaitLog(String text) throws IOException {
    await()
        .atMost(DunlinProcess.PATIENCE)
        .ignoreException(NoSuchFileException.class)
        .until(() -> !launcher.isRunning() || log().contains(text));
    if (!launcher.isRunning()) {
      throw new AssertionError("It ended too early:\n" + launcher.output());
    }
  }

  /** Waits until this node lists one completed restart of the job execution. */
  JsonNode completedRestartOf(String id) {
    return patiently()
        .until(
            () ->
                operator().list("/v1/job-executions").stream()
                    .filter(run -> text(run, "restart_of", "status").equals(id + " completed"))
                    .toList(),
            runs -> runs.size() == 1)
        .get(0);
  }

  /** The launcher starts it again. Returns when that is done. */
  CompletableFuture<Void> kill() throws IOException {
    int seen = launcher.output().length();
    ProcessHandle server = ProcessHandle.of(Long.parseLong(pid())).orElseThrow();
    server.destroyForcibly();
    await().until(() -> server.info().commandLine().isEmpty());
    return CompletableFuture.runAsync(
        () ->
            await()
                .atMost(DunlinProcess.PATIENCE)
                .until(() -> launcher.output().substring(seen).contains("is back")));
  }

  Frozen freeze() throws IOException {
    return Frozen.withItsChildren(Long.parseLong(pid()));
  }

  /** Sends SIGTERM, which the launcher passes on, and waits for the end. */
  @Override
  public void close() {
    launcher.close();
  }
}
