package dev.dunlin.it.system;

import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.database.EmbeddedPostgres;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.awaitility.core.ConditionFactory;

/** One WildFly and one Open Liberty, on a PostgreSQL of their own. */
@SuppressWarnings("NullAway.Init") // The fields are set by start.
final class Cluster implements AutoCloseable {
  private final Path directory;
  private final EmbeddedPostgres postgres;
  private Database database;
  private int smtpPort;
  private ClusterNode wildfly;
  private ClusterNode liberty;
  private List<ClusterNode> nodes = List.of();

  /** Starts nothing yet, so that a start that fails halfway can still be closed. */
  Cluster(Path directory) throws IOException, InterruptedException {
    this.directory = directory;
    postgres =
        new EmbeddedPostgres(
            new Downloads(Checkout.fromSystemProperties()), directory.toRealPath());
  }

  static ConditionFactory patiently() {
    return await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(200))
        .atMost(Duration.ofSeconds(75));
  }

  static <T> CompletableFuture<T> onItsOwnThread(Supplier<T> call) {
    return CompletableFuture.supplyAsync(call, task -> new Thread(task).start());
  }

  /** Starts both nodes together on an empty database, and waits until they are ready. */
  void start() throws Exception {
    database = new Database(postgres.start().withCredentials());
    smtpPort = Ports.anyFree();
    Map<String, String> settings =
        Map.of(
            "DUNLIN_MASTER_KEY",
            Secrets.masterKey(),
            "DUNLIN_OPERATOR_KEY",
            Secrets.operatorKey(),
            "DUNLIN_MAIL_HOST",
            Ports.LOOPBACK,
            "DUNLIN_MAIL_PORT",
            String.valueOf(smtpPort),
            "DUNLIN_MAIL_SECURITY",
            "none",
            "DUNLIN_MAIL_FROM",
            "billing@example.com");
    // Holding the schema's lock brings both to their migration at the same moment.
    try (Connection lock = database.begin()) {
      Database.run(lock, "select pg_advisory_xact_lock(x'64756e6c'::int, 0)");
      wildfly = new ClusterNode("wildfly", directory, database.url(), settings);
      liberty = new ClusterNode("liberty", directory, database.url(), settings);
      nodes = List.of(wildfly, liberty);
      for (ClusterNode node : nodes) {
        node.awaitLog("Waiting for another node");
      }
    }
    awaitBoth();
  }

  EmbeddedPostgres postgres() {
    return postgres;
  }

  Database database() {
    return database;
  }

  /** Where the nodes send mail. Nothing listens there unless a test does. */
  int smtpPort() {
    return smtpPort;
  }

  ClusterNode wildfly() {
    return wildfly;
  }

  ClusterNode liberty() {
    return liberty;
  }

  List<ClusterNode> nodes() {
    return nodes;
  }

  void awaitBoth() throws IOException {
    wildfly.awaitReady();
    liberty.awaitReady();
  }

  void awaitBothHolding(String kind) throws IOException {
    List<String> pids = List.of(wildfly.pid(), liberty.pid());
    patiently()
        .until(
            () ->
                database
                    .run(
                        "select split_part(lease_token, ':', 1) from due_work where kind = ? and leased_until > now()",
                        kind)
                    .containsAll(pids));
  }

  Frozen freezeDatabase() throws IOException {
    String postmaster = Files.readAllLines(directory.resolve("postgres/postmaster.pid")).get(0);
    return Frozen.withItsChildren(Long.parseLong(postmaster));
  }

  @Override
  public void close() throws IOException {
    nodes.forEach(ClusterNode::close);
    postgres.close();
  }
}
