package dev.dunlin.it.system;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.system.Cluster.onItsOwnThread;
import static dev.dunlin.it.system.Cluster.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.console.ConsoleLogin;
import dev.dunlin.it.launcher.Listeners;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** One WildFly and one Open Liberty on one database. Each test but the last leaves both running. */
@Tag("system")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@SuppressWarnings("try") // A frozen process is a resource that nothing refers to.
@Order(0)
class NodesIT {
  /** More accounts than a node has threads for one kind of work. */
  private static final int SHOPS = 6;

  private static final String EXECUTIONS = "/v1/job-executions";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path directory;

  private static Cluster cluster;
  private static Database database;
  private static ClusterNode wildfly;
  private static ClusterNode liberty;

  @BeforeAll
  static void startTogetherOnAnEmptyDatabase() throws Exception {
    cluster = new Cluster(directory);
    cluster.start();
    database = cluster.database();
    wildfly = cluster.wildfly();
    liberty = cluster.liberty();
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.close();
  }

  @Test
  void oneOfThemHasMigrated() {
    assertThat(database.run("select version from flyway_schema_history where success"))
        .contains("1", "15")
        .doesNotHaveDuplicates();
    assertThat(database.run("select count(*) from installation")).containsExactly("1");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void eachOpensOnlyTheApplicationsPortAndOnlyOnLoopback() throws IOException {
    for (ClusterNode node : cluster.nodes()) {
      assertThat(Listeners.of(Long.parseLong(node.pid())))
          .singleElement()
          .matches(InetAddress::isLoopbackAddress);
    }
  }

  @Test
  void theyShareRenewalsAndRepeatNone() throws Exception {
    List<Sandbox> shops = new ArrayList<>();
    for (int n = 0; n < SHOPS; n++) {
      Sandbox shop = Sandbox.frozenAt(wildfly.deployed(), "2027-01-01");
      shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
      shops.add(shop);
    }

    try (Connection lock = database.begin()) {
      Database.run(lock, "lock table customer in exclusive mode");
      shops.forEach(
          shop -> shop.api().post("/v1/test-clock/advance", Map.of("to", "2027-03-02T00:00:00Z")));
      cluster.awaitBothHolding("subscription");
    }

    for (Sandbox shop : shops) {
      shop.advanceTo("2027-03-02");
      assertThat(table(liberty.api(shop).list("/v1/invoices"), "status"))
          .containsExactly("paid", "paid", "paid");
      assertThat(database.run("select calls from sandbox_charge where account_id = ?", shop.id()))
          .containsExactly("1", "1", "1");
      shop.assertSound();
    }
  }

  @Test
  void theyShareDeliveriesAndRepeatNone() throws Exception {
    Sandbox shop = Sandbox.onWallClock(liberty.deployed());
    try (HeldReceiver receiver = new HeldReceiver(shop)) {
      HeldReceiver.publish(shop, 1000);
      cluster.awaitBothHolding("deliver");
      receiver.release();

      awaitDelivered(shop);
      assertThat(receiver.eventIds()).hasSize(1000).doesNotHaveDuplicates();
    }
  }

  @Test
  void theyShareMailAndRepeatNone() throws Exception {
    for (int n = 0; n < SHOPS; n++) {
      endATrialWithNoCard("subscriber" + n + "@example.com");
    }
    patiently()
        .until(() -> database.run("select id from email where attempt_count > 0").size() == SHOPS);
    GreenMail smtp = new GreenMail(new ServerSetup(cluster.smtpPort(), Ports.LOOPBACK, "smtp"));
    try {
      try (Connection lock = database.begin()) {
        Database.run(lock, "lock table email");
        smtp.start();
        database.run(
            "update due_work set due_at = now() - interval '1 minute' where kind = 'email'");
        cluster.awaitBothHolding("email");
      }

      patiently()
          .until(() -> database.run("select id from email where status = 'SENT'").size() == SHOPS);
      assertThat(smtp.getReceivedMessages())
          .extracting(message -> message.getAllRecipients()[0].toString())
          .hasSize(SHOPS)
          .doesNotHaveDuplicates();
    } finally {
      smtp.stop();
    }
  }

  @Test
  void theyKeepOneRateLimitAndOneOrder() throws IOException {
    AlternatingPublisher publisher =
        new AlternatingPublisher(
            wildfly.operator(), wildfly.deployed().baseUrl(), liberty.deployed().baseUrl());

    publisher.assertOneRateLimit();
    publisher.assertOneOrder();
  }

  @Test
  void oneOfThemRunsTheNightlyJobsAndBothListThem() throws SQLException {
    database.run("update job_run set night = null");
    // Both come to claim the night, and are let go together.
    try (Connection lock = database.begin()) {
      Database.run(lock, "lock table installation");
      Database.run(lock, "update installation set created_at = created_at - interval '2 days'");
      patiently().until(() -> database.waitingIn("%insert into job_run%").size() == 2);
      lock.commit();
    }

    for (ClusterNode node : cluster.nodes()) {
      patiently()
          .untilAsserted(
              () ->
                  assertThat(
                          table(node.operator().list(EXECUTIONS), "nightly", "job_name", "status"))
                      .filteredOn(row -> row.startsWith("true"))
                      .containsExactlyInAnyOrder(
                          "true reconcile completed", "true retention completed"));
    }
  }

  @Test
  void oneStopsAndRestartsAnExecutionOfTheOther() throws SQLException {
    Sandbox shop = Sandbox.onWallClock(wildfly.deployed());
    String id;
    try (Connection lock = database.begin()) {
      id = startHeldJob(lock, wildfly, shop);
      String path = EXECUTIONS + "/" + id;
      assertThat(liberty.operator().send("POST", path + "/restart", null).status()).isEqualTo(409);
      assertThat(text(liberty.operator().post(path + "/stop", Map.of()), "status"))
          .isEqualTo("stopping");
      assertThat(text(wildfly.operator().get(path), "status")).isEqualTo("stopping");
    }
    patiently()
        .until(
            () -> text(liberty.operator().get(EXECUTIONS + "/" + id), "status").equals("stopped"));

    liberty.operator().post(EXECUTIONS + "/" + id + "/restart", Map.of());

    assertThat(wildfly.completedRestartOf(id).required("steps").findValuesAsString("name"))
        .doesNotContain("settle-charges")
        .contains("compare-charges", "audit");
  }

  @Test
  void anExecutionThatKeepsLosingItsNodeStaysFailed() {
    database.run(
        "insert into job_run (id, job_name, runtime, parameters, status, leased_until, takeovers) values ('jex_doomed', 'reconcile', 'gone', '{}', 'STARTED', now(), 4)");

    patiently()
        .until(
            () ->
                database
                    .run("select status from job_run where id = 'jex_doomed'")
                    .equals(List.of("FAILED")));

    assertThat(database.run("select id from job_run where restart_of = 'jex_doomed'")).isEmpty();
  }

  @Test
  void anExecutionOfAnEarlierReleaseIsCopiedFromItsServersTables() {
    List<JsonNode> runs = new ArrayList<>();
    for (ClusterNode node : cluster.nodes()) {
      String id =
          node.operator()
              .create(
                  "/v1/jobs/reconcile/executions",
                  Map.of("account_id", Sandbox.onWallClock(node.deployed()).id()));
      runs.add(
          patiently()
              .until(
                  () -> node.operator().get(EXECUTIONS + "/" + id),
                  run -> text(run, "status").equals("completed")));
      database.run(
          "update job_run set status = null, parameters = null, steps = '[]', started_at = null, ended_at = null where id = ?",
          id);
    }

    for (JsonNode run : runs) {
      JsonNode copied =
          patiently()
              .ignoreExceptions()
              .until(
                  () -> wildfly.operator().get(EXECUTIONS + "/" + text(run, "id")),
                  Objects::nonNull);
      assertThat(text(copied, "status", "parameters", "steps.7.name"))
          .isEqualTo(text(run, "status", "parameters", "steps.7.name"));
    }
  }

  @Test
  void whileTheDatabaseIsDownTheyAnswer503AndThenGoOnUnaided() throws Exception {
    Sandbox shop = Sandbox.onWallClock(wildfly.deployed());
    List<String> executions = new ArrayList<>();
    try (HeldReceiver receiver = new HeldReceiver(shop);
        Connection lock = database.begin()) {
      HeldReceiver.publish(shop, 1000);
      receiver.awaitCalls(1);
      cluster.nodes().forEach(node -> executions.add(startHeldJob(lock, node, shop)));

      cluster.postgres().stop();
      receiver.release();
      try {
        assertAway(shop);
      } finally {
        cluster.postgres().restart();
      }

      cluster.awaitBoth();
      executions.forEach(id -> liberty.completedRestartOf(id));
      awaitDelivered(shop);
      assertThat(Set.copyOf(receiver.eventIds())).hasSize(1000);
    }
  }

  @Test
  void whileTheDatabaseIsFrozenTheyAnswer503AndThenGoOnUnaided() throws Exception {
    Sandbox shop = Sandbox.frozenAt(liberty.deployed(), "2027-01-01");
    String subscription = shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));

    try (Connection lock = database.begin()) {
      Database.run(lock, "lock table tax_rate");
      List<CompletableFuture<ApiResponse>> inAStatement =
          cluster.nodes().stream()
              .map(node -> onItsOwnThread(() -> node.api(shop).send("GET", "/v1/tax-rates", null)))
              .toList();
      patiently().until(() -> database.waitingIn("%tax_rate%").size() == 2);

      try (Frozen frozen = cluster.freezeDatabase()) {
        assertAway(shop);
        assertThat(inAStatement)
            .extracting(answer -> text(answer.get(30, TimeUnit.SECONDS).json(), "error.code"))
            .containsOnly("database_unavailable");
      }
    }

    cluster.awaitBoth();
    shop.advanceTo("2027-02-02");
    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid", "paid");
  }

  @Test
  void wildflyTakesOverFromAFrozenLibertyThatHoldsLocks() throws Exception {
    try (WorkInProgress work = beginOn(liberty, wildfly)) {
      try (Frozen frozen = liberty.freeze()) {
        // The import's transaction gets the lock that it waited for, and keeps it.
        work.letGo();
        work.assertFinishedBy(wildfly);
      }

      cluster.awaitBoth();
      work.assertFinishedBy(liberty);
    }
  }

  @Test
  void libertyTakesOverFromAKilledWildflyAndKeepsItsConsoleSessions() throws Exception {
    ConsoleClient console =
        ConsoleClient.signedIn(
            wildfly.deployed(), ConsoleLogin.create(wildfly.deployed(), "admin"));
    ConsoleAnswer form = console.get("/jobs/retention/start").expect(200);
    try (WorkInProgress work = beginOn(wildfly, liberty)) {
      CompletableFuture<Void> back = wildfly.kill();
      work.letGo();

      ConsoleClient movedOver = console.on(liberty.deployed().baseUrl());
      assertThat(movedOver.submit(form, Map.of()).expect(200).text())
          .contains("The job has started.");
      work.assertFinishedBy(liberty);
      assertThat(movedOver.get("/executions/" + work.executionId()).texts(".heading .badge"))
          .containsExactly("Failed");
      back.join();
      work.assertFinishedBy(wildfly);
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void sigtermLetsShortWorkFinishAndHandsAJobOver() throws Exception {
    Sandbox neglected = Sandbox.onWallClock(wildfly.deployed());
    String execution;
    try (HeldReceiver neverAnswers = new HeldReceiver(neglected);
        Frozen frozen = liberty.freeze();
        Connection lock = database.begin()) {
      HeldReceiver.publish(neglected, 1);
      neverAnswers.awaitCalls(1);

      execution = startHeldJob(lock, wildfly, neglected);
      CompletableFuture<?> handedOver = onItsOwnThread(() -> unlockOnceHandedOver(lock, execution));

      Drain.assertFinishesItsWork(wildfly);
      handedOver.join();

      assertThat(
              database.run(
                  "select leased_until is null from due_work where account_id = ?", neglected.id()))
          .as("what did not finish in time is released")
          .containsExactly("t");
    }
    liberty.awaitReady();
    liberty.completedRestartOf(execution);
    assertThat(
            text(liberty.operator().get(EXECUTIONS + "/" + execution), "status", "failure.cause"))
        .isEqualTo("failed node_stopped");
    Drain.assertFinishesItsWork(liberty);
  }

  /** The server would wait for the held step until it is killed. */
  private static List<String> unlockOnceHandedOver(Connection lock, String execution) {
    String handedOver = "select id from job_run where id = ? and failure_cause is not null";
    patiently().until(() -> !database.run(handedOver, execution).isEmpty());
    try {
      return Database.run(lock, "rollback");
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Every answer comes while the database is still away, the very first too. */
  private static void assertAway(Sandbox shop) {
    List<CompletableFuture<ApiResponse>> first =
        cluster.nodes().stream()
            .map(
                node ->
                    onItsOwnThread(() -> node.api(shop).send("POST", "/v1/customers", Map.of())))
            .toList();
    for (CompletableFuture<ApiResponse> answer : first) {
      assertThat(answer.join().status() + " " + text(answer.join().json(), "error.code"))
          .isEqualTo("503 database_unavailable");
      assertThat(answer.join().headers().firstValue("Retry-After")).isPresent();
    }
    for (ClusterNode node : cluster.nodes()) {
      patiently().until(() -> node.operator().send("GET", "/health/ready", null).status() == 503);
      assertThat(node.operator().send("GET", "/health/live", null).status()).isEqualTo(200);
      assertThat(node.operator().send("GET", EXECUTIONS, null).status()).isEqualTo(503);
      // Each would wait for seconds if it asked the frozen database, and all of them for minutes.
      assertThat(
              onItsOwnThread(
                  () ->
                      IntStream.range(0, 70)
                          .mapToObj(n -> node.api(shop).send("GET", "/v1/customers", null).status())
                          .collect(Collectors.toSet())))
          .succeedsWithin(Duration.ofMinutes(1))
          .isEqualTo(Set.of(503));
    }
  }

  private static WorkInProgress beginOn(ClusterNode node, ClusterNode other) throws Exception {
    try (Frozen frozen = other.freeze()) {
      return new WorkInProgress(node);
    }
  }

  /** The lock holds the job in its third step. */
  private static String startHeldJob(Connection lock, ClusterNode node, Sandbox shop) {
    try {
      Database.run(lock, "lock table refund");
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
    String id =
        node.operator().create("/v1/jobs/reconcile/executions", Map.of("account_id", shop.id()));
    patiently()
        .until(() -> node.operator().get(EXECUTIONS + "/" + id).required("steps").size() == 3);
    return id;
  }

  private static void endATrialWithNoCard(String email) {
    Sandbox shop = Sandbox.create(liberty.deployed(), Map.of("name", "Live", "livemode", true));
    String subscription =
        shop.subscribe(
            shop.api().create("/v1/customers", Map.of("email", email)),
            shop.monthlyPrice(1000),
            Map.of("trial_end", Instant.now().plus(Duration.ofDays(1)).getEpochSecond()));
    shop.api()
        .patch(
            "/v1/subscriptions/" + subscription,
            Map.of("trial_end", Instant.now().plusSeconds(3).getEpochSecond()));
  }

  private static void awaitDelivered(Sandbox shop) {
    patiently()
        .until(
            () -> shop.api().get("/v1/events?delivery_success=false").required("data").isEmpty());
  }
}
