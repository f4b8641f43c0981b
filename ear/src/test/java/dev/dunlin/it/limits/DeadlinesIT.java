package dev.dunlin.it.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.telemetry.ServerLog;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/**
 * The shared server's deadlines are ten seconds. One test has all cases, so that they pass once.
 */
@Order(1)
class DeadlinesIT extends SlowFixture {
  private static final String JSON = "Content-Type: application/json";
  private static final String IMPORT = "/v1/imports?kind=customers&dry_run=true";
  private static final String ROW = "Company " + "x".repeat(90) + "\n";
  private static final int ROWS_AT_A_TIME = 8;
  private static final int PIECES = 48;

  private final ScheduledExecutorService line = Executors.newSingleThreadScheduledExecutor();

  @AfterEach
  void stopSending() {
    line.shutdownNow();
  }

  @Test
  void whatStallsOrTricklesIsEndedAndAnImportOnASlowLineIsNot() throws IOException {
    SlowClient first = trickle(client().post("/v1/customers", 9000, key, JSON).send("{"));
    // More than may hold threads, so that both ways to wait for a body are tried.
    List<SlowClient> late = new ArrayList<>();
    for (int n = 0; n < 18; n++) {
      late.add(client().post("/v1/customers", 9000, key, JSON).send("{"));
    }
    SlowClient trickling = trickle(client().post("/v1/customers", 9000, key, JSON).send("{"));
    SlowClient webhook = trickle(client().post(webhookUrl(), 9000));
    SlowClient page = trickle(client().post(checkoutOf(shop), 9000));
    SlowClient signIn = trickle(client().post("/console/sign-in", 9000));
    SlowClient stalledImport = client().post(IMPORT, 900_000, key).send("name\n");
    SlowClient tricklingImport = trickle(client().post(IMPORT, 900_000, key).send("name\n"));
    SlowClient consoleImport = trickle(consoleUpload());
    SlowClient noKey = client().post(IMPORT, 900_000).send("name\n");
    SlowClient headers = client().send("GET /health HTTP/1.1\r\nHost: dun");
    SlowClient neverReads = askForMoreThanBuffersHold();
    SlowClient slowImport = importThatOutlastsTheDeadline();

    late.addAll(List.of(first, trickling, webhook, stalledImport, tricklingImport));
    for (SlowClient api : late) {
      assertThat(api.answer())
          .startsWith("HTTP/1.1 408")
          .contains("Retry-After: 1", "\"code\":\"body_too_slow\"");
    }
    for (SlowClient browser : List.of(page, signIn)) {
      assertThat(browser.answer())
          .startsWith("HTTP/1.1 408")
          .contains("text/html", "The form did not arrive in time");
    }
    assertThat(consoleImport.answer()).startsWith("HTTP/1.1 408").contains("arrived too slowly");
    assertThat(noKey.answer()).startsWith("HTTP/1.1 401");
    assertThat(headers.answer()).doesNotContain("UP");
    Receiver.patiently().until(() -> !ServerLog.linesWith("did not read in time").isEmpty());
    assertThat(neverReads.answer().split("HTTP/1.1 200", -1)).hasSizeBetween(2, 19);
    assertThat(slowImport.status()).isBetween(200, 201);
    assertThat(shop.api().list("/v1/customers")).isEmpty();
  }

  private SlowClient trickle(SlowClient client) {
    every250Millis(() -> client.trySend(" "));
    return client;
  }

  private SlowClient importThatOutlastsTheDeadline() throws IOException {
    String piece = ROW.repeat(ROWS_AT_A_TIME);
    SlowClient client = client().post(IMPORT, 5 + PIECES * piece.length(), key).send("name\n");
    AtomicInteger left = new AtomicInteger(PIECES);
    every250Millis(() -> client.trySend(left.getAndDecrement() > 0 ? piece : ""));
    return client;
  }

  private SlowClient consoleUpload() throws IOException {
    ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
    return client()
        .post(
            admin.url("imports/new").getPath(),
            900_000,
            "Cookie: dunlin_session=" + admin.cookies().get("dunlin_session"),
            "Content-Type: multipart/form-data; boundary=b")
        .send("--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n");
  }

  private SlowClient askForMoreThanBuffersHold() throws IOException {
    String largeScript =
        Jsoup.parse(deployed().anonymous().send("GET", "/docs", null).body())
            .select("script[src*=swagger-ui-bundle]")
            .attr("src");
    assertThat(largeScript).isNotEmpty();
    return client()
        .send(("GET " + largeScript + " HTTP/1.1\r\nHost: localhost\r\n\r\n").repeat(20));
  }

  private void every250Millis(Runnable task) {
    line.scheduleAtFixedRate(task, 250, 250, TimeUnit.MILLISECONDS);
  }
}
