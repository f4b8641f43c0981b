package dev.dunlin.it.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.client.ReceivedWebhook;
import dev.dunlin.cli.client.TemporaryEndpoint;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * The tests share one installation, and each leaves it running. It is on Open Liberty, since most
 * other system tests launch WildFly.
 */
@Tag("system")
@Order(0)
class LauncherIT {
  private static final String SERVER_PID = "server.pid";
  private static final String POSTGRES_PID = "postgres/postmaster.pid";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path directory;

  private static Path data;
  private static int port;
  private static DunlinProcess dunlin;
  private static String firstOutput;

  @BeforeAll
  static void firstStart() throws IOException {
    data = directory.resolve("billing data");
    port = Ports.anyFree();
    start();
    firstOutput = dunlin.output();
  }

  @AfterAll
  static void stop() {
    dunlin.close();
  }

  @Test
  void playsTheSampleBeforeItSaysThatItIsReady() {
    ApiClient sample = operator().withKey(credentials().sampleApiKey());
    int events = sample.list("/v1/events").size();

    assertThat(firstOutput)
        .containsSubsequence(
            "30 customers, with subscriptions: 25 active, 4 cancelled, 1 past_due",
            "4 recovered by a retry",
            "%d events: %d arrived as webhooks whose signature verified".formatted(events, events),
            "Dunlin is ready at http://127.0.0.1:" + port);
    assertThat(sample.list("/v1/webhook-endpoints")).isEmpty();
  }

  @Test
  void renewsRetriesAndNotifiesAndKeepsItAllOverARestart() throws Exception {
    ApiClient api = MonthEndSubscription.newAccount(operator());
    List<ReceivedWebhook> webhooks = new CopyOnWriteArrayList<>();
    try (WebhookReceiver receiver = new WebhookReceiver(webhooks::add);
        TemporaryEndpoint endpoint = new TemporaryEndpoint(api, receiver, List.of("*"))) {
      MonthEndSubscription subscription = new MonthEndSubscription(api);
      subscription.advanceToNoonOf("2027-02-28");
      subscription.useCard("tok_insufficient_funds");
      subscription.advanceToNoonOf("2027-03-31");
      assertThat(subscription.status()).isEqualTo("past_due");
      subscription.useCard("tok_ok:replacement");
      subscription.advanceToNoonOf("2027-04-30");

      List<JsonNode> events = api.list("/v1/events");
      List<String> ids = events.stream().map(event -> event.required("id").asString()).toList();
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(() -> assertThat(webhooks).map(ReceivedWebhook::id).containsAll(ids));
      assertThat(webhooks)
          .allMatch(ReceivedWebhook::verified)
          .map(ReceivedWebhook::type)
          .contains("subscription.renewed", "invoice.payment_failed", "invoice.paid");

      Credentials before = credentials();
      List<Long> children = List.of(pidIn(SERVER_PID), pidIn(POSTGRES_PID));
      dunlin.close();
      assertThat(children).noneMatch(LauncherIT::isRunning);
      start();

      assertThat(dunlin.output()).doesNotContain("sample", "left running");
      assertThat(credentials()).isEqualTo(before);
      assertThat(api.list("/v1/events")).isEqualTo(events);
      assertThat(api.send("GET", "/v1/webhook-endpoints/" + endpoint.id() + "/secret", null).body())
          .contains(receiver.secret());
      assertThat(subscription.status()).isEqualTo("active");
      assertThat(subscription.invoices())
          .containsExactly(
              "2027-01-31T00:00:00Z paid",
              "2027-02-28T00:00:00Z paid",
              "2027-03-31T00:00:00Z paid",
              "2027-04-30T00:00:00Z paid");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {SERVER_PID, POSTGRES_PID})
  void goesOnBillingAfterAKillOf(String pidFile) throws Exception {
    MonthEndSubscription subscription =
        new MonthEndSubscription(MonthEndSubscription.newAccount(operator()));
    long killed = pidIn(pidFile);
    int seen = dunlin.output().length();

    ProcessHandle.of(killed).orElseThrow().destroyForcibly();
    await()
        .atMost(DunlinProcess.PATIENCE)
        .until(() -> dunlin.output().substring(seen).contains("is back") && operator().isReady());

    assertThat(pidIn(pidFile)).isNotEqualTo(killed).matches(LauncherIT::isRunning);
    subscription.advanceToNoonOf("2027-02-28");
    assertThat(subscription.invoices())
        .containsExactly("2027-01-31T00:00:00Z paid", "2027-02-28T00:00:00Z paid");
  }

  @Test
  void stopsWhatAKilledLauncherLeftRunning() throws IOException {
    List<Long> leftovers = List.of(pidIn(SERVER_PID), pidIn(POSTGRES_PID));
    dunlin.kill();
    assertThat(leftovers).allMatch(LauncherIT::isRunning);

    start();

    assertThat(leftovers).noneMatch(LauncherIT::isRunning);
    assertThat(sandbox().get("/v1/account").required("id").asString())
        .isEqualTo(credentials().accountId());
  }

  @Test
  void receivePrintsAVerifiedWebhookAndRemovesItsEndpoint() throws IOException {
    try (DunlinProcess receive =
        new DunlinProcess(directory, List.of("receive", "--data=" + data))) {
      receive.awaitOutput("Receiving webhooks at http://127.0.0.1:");
      String customer = sandbox().create("/v1/customers", Map.of("name", "Sandbar Studio"));
      receive.awaitOutput("customer.created  " + customer + "  signature verified");
      assertThat(receive.output()).doesNotContain("sk_test_");
    }
    assertThat(sandbox().list("/v1/webhook-endpoints")).isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void listensOnlyOnLoopback() throws IOException {
    assertThat(Listeners.of(dunlin.pid())).isEmpty();
    for (String pidFile : List.of(SERVER_PID, POSTGRES_PID)) {
      assertThat(Listeners.of(pidIn(pidFile)))
          .isNotEmpty()
          .allMatch(InetAddress::isLoopbackAddress);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theServerOpensNoPortButTheApplications() throws IOException {
    assertThat(Listeners.of(pidIn(SERVER_PID))).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fsync", "synchronous_commit", "full_page_writes"})
  void keepsTheDatabaseDurable(String setting) throws SQLException {
    try (Connection database = DriverManager.getConnection(credentials().dbUrl());
        ResultSet value = database.createStatement().executeQuery("SHOW " + setting)) {
      assertThat(value.next()).isTrue();
      assertThat(value.getString(1)).isEqualTo("on");
    }
  }

  @Test
  void refusesASecondCopyInTheSameDirectory() throws IOException {
    assertThat(failureOf(data, Ports.anyFree())).startsWith("Dunlin is already running in ");
    assertThat(operator().isReady()).isTrue();
  }

  @Test
  void saysThatThePortIsTaken() throws IOException {
    assertThat(failureOf(newDirectory(), port)).startsWith("Port " + port + " is already in use.");
  }

  @Test
  void waitsForADatabaseThatCannotBeReached() throws IOException {
    String closed = "jdbc:postgresql://127.0.0.1:" + Ports.anyFree() + "/dunlin";
    Path data = newDirectory();
    List<String> run =
        List.of(
            "run",
            "--data=" + data,
            "--port=" + Ports.anyFree(),
            "--db=" + closed + "?password=hidden");

    try (DunlinProcess waiting = new DunlinProcess(data.getParent(), run)) {
      waiting.awaitOutput("Waiting for the database");

      assertThat(waiting.output()).contains(closed, "refused").doesNotContain("hidden");
      assertThat(waiting.isRunning()).isTrue();
    }
  }

  @Test
  void saysThatThereIsNoSuchDatabase() throws IOException {
    String misspelt = credentials().dbUrl().replace("?", "x?");

    assertThat(failureOf(newDirectory(), Ports.anyFree(), "--db=" + misspelt))
        .contains("Cannot reach the database", "does not exist");
  }

  @Test
  void saysThatThePasswordIsWrong() throws IOException {
    assertThat(failureOf(newDirectory(), Ports.anyFree(), "--db=" + credentials().dbUrl() + "x"))
        .contains("refused the user dunlin", "password authentication failed");
  }

  @Test
  void showsWhyADeploymentFailed() throws IOException {
    Path withAnotherMasterKey = newDirectory();

    assertThat(failureOf(withAnotherMasterKey, Ports.anyFree(), "--db=" + credentials().dbUrl()))
        .containsSubsequence("Dunlin did not start", "DUNLIN_MASTER_KEY", "logs/server.log");
    assertThat(withAnotherMasterKey.resolve(SERVER_PID)).doesNotExist();
  }

  private static void start() throws IOException {
    dunlin = run(data, port);
    dunlin.awaitOutput("Press Ctrl-C to stop.");
  }

  private static DunlinProcess run(Path in, int httpPort, String... options) throws IOException {
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of("run", "--server=liberty", "--port=" + httpPort, "--data=" + in));
    arguments.addAll(List.of(options));
    return new DunlinProcess(directory, arguments);
  }

  private static String failureOf(Path in, int httpPort, String... options) throws IOException {
    try (DunlinProcess failing = run(in, httpPort, options)) {
      assertThat(failing.awaitExit()).isEqualTo(1);
      assertThat(failing.output()).doesNotContain("\tat ");
      return failing.output();
    }
  }

  private static Path newDirectory() throws IOException {
    return Files.createTempDirectory(directory, "other");
  }

  private static Credentials credentials() {
    return Credentials.read(data.resolve(Credentials.FILE_NAME));
  }

  private static ApiClient operator() {
    return new ApiClient(credentials().baseUrl(), credentials().operatorKey());
  }

  private static ApiClient sandbox() {
    return operator().withKey(credentials().apiKey());
  }

  private static long pidIn(String file) throws IOException {
    return Long.parseLong(Files.readAllLines(data.resolve(file)).get(0));
  }

  // A zombie is alive to isAlive(), but has no command.
  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().commandLine()).isPresent();
  }
}
