package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.counts;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.Together;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ImportJobIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);
  private final Database database = Database.of(deployed());

  @Test
  void aStoppedImportGoesOnAfterItsLastBatch() throws SQLException {
    String id;
    try (Connection holder = holdingCustomer(550)) {
      id = startAndAwaitFirstBatch(holder);
      // The stop waits for the second batch, and so comes before the third.
      var stop =
          java.util.concurrent.CompletableFuture.runAsync(
              () -> shop.api().post("/v1/imports/" + id + "/stop", Map.of()));
      String batch = database.blockedBy(pidOf(holder)).get(0);
      patiently()
          .until(
              () ->
                  database.waitingIn("%update import set status%").stream()
                      .anyMatch(database.blockedBy(batch)::contains));
      holder.rollback();
      stop.join();
    }

    assertThat(text(importer.get(id), "status", "processed_count", "row_count"))
        .isEqualTo("stopped 1000 1010");
    shop.api().post("/v1/imports/" + id + "/restart", Map.of());
    assertAllImportedOnce(id);
    assertThat(shop.api().send("POST", "/v1/imports/" + id + "/restart", null).status())
        .isEqualTo(409);
  }

  @Test
  void anImportWhoseBatchBreaksOffGoesOnByItself() throws SQLException {
    String id;
    try (Connection holder = holdingCustomer(550)) {
      id = startAndAwaitFirstBatch(holder);
      Database.run(
          holder,
          "select pg_cancel_backend(pid) from pg_stat_activity where pg_backend_pid() = any(pg_blocking_pids(pid))");
      holder.rollback();
    }

    assertAllImportedOnce(id);
  }

  @Test
  void oneFileImportedTwiceAtOnceCreatesEachRowOnce() {
    byte[] file = ImportClient.companies(40).getBytes(UTF_8);
    List<String> ids = Together.run(2, n -> importer.start(SUBSCRIPTIONS, file));

    assertThat(ids.stream().map(importer::ended).map(ImportClient::counts))
        .containsExactlyInAnyOrder("40 0 0", "0 40 0");
  }

  @Test
  void anIdempotencyKeyCoversTheFile() {
    ApiClient keyed = shop.api().withHeader("Idempotency-Key", "move-in");
    String id = keyed.create("/v1/imports?kind=customers", "name\nAlpha");

    assertThat(keyed.create("/v1/imports?kind=customers", "name\nAlpha")).isEqualTo(id);
    assertThat(keyed.send("POST", "/v1/imports?kind=customers", "name\nBeta").status())
        .isEqualTo(409);
    assertThat(
            Sandbox.frozenAt(deployed(), "2027-01-01")
                .api()
                .send("GET", "/v1/imports/" + id + "/errors", null)
                .status())
        .isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource({
    "dry_run=true, kind",
    "kind=orders, kind",
    "kind=customers&encoding=morse, encoding",
    "kind=customers&time_zone=Mars, time_zone",
    "kind=customers&currency=XYZ, currency",
    "kind=customers&date_order=myd, date_order",
    "kind=customers&source=stripe, source"
  })
  void aBadOptionIsNamed(String options, String param) {
    assertRefused(importer.send(options, "name\nAlpha".getBytes(UTF_8)), 400, param);
    assertThat(importer.all("imports", "id")).isEmpty();
  }

  @Test
  void aFileBeyondTheLimitIsRefusedBeforeItIsSent() throws IOException {
    URI base = deployed().baseUrl();
    try (Socket socket = new Socket(base.getHost(), base.getPort())) {
      socket.setSoTimeout(20_000);
      String head =
          "POST /v1/imports?kind=customers HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\nname\n";
      socket
          .getOutputStream()
          .write(head.formatted(base.getAuthority(), shop.key(), (200 << 20) + 1).getBytes(UTF_8));

      assertThat(
              new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
          .startsWith("HTTP/1.1 413");
    }
  }

  /** Locks the customer of one row, so that the import waits in that row's batch. */
  private Connection holdingCustomer(int number) throws SQLException {
    String customer =
        shop.api().create("/v1/customers", Map.of("email", "c" + number + "@example.com"));
    Connection holder = database.begin();
    Database.run(holder, "select id from customer where id = ? for update", customer);
    return holder;
  }

  private String startAndAwaitFirstBatch(Connection holder) throws SQLException {
    String pid = pidOf(holder);
    String id = importer.start(SUBSCRIPTIONS, ImportClient.companies(1010).getBytes(UTF_8));
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                database.waitingIn("%from customer%").stream()
                    .anyMatch(database.blockedBy(pid)::contains));
    assertThat(text(importer.get(id), "status", "processed_count")).isEqualTo("started 500");
    return id;
  }

  private static String pidOf(Connection connection) throws SQLException {
    return Database.run(connection, "select pg_backend_pid()").get(0);
  }

  private void assertAllImportedOnce(String id) {
    JsonNode done = importer.ended(id);
    assertThat(text(done, "status", "failure") + " " + counts(done))
        .isEqualTo("completed null 1010 0 0");
    assertThat(
            database.run(
                "select count(*) || ' ' || count(distinct customer_id) from subscription where account_id = ?",
                shop.id()))
        .containsExactly("1010 1010");
    assertThat(database.run("select number from import_file_part where import_id = ?", id))
        .isEmpty();
    shop.assertSound();
  }
}
