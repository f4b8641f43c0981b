package dev.dunlin.it.limits;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever one kind of caller takes, health and the others are served. */
@RunsAlone
class SharesIT extends SlowFixture {
  private final Sandbox other = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final String othersCheckout = checkoutOf(other);
  private final Database database = Database.of(deployed());
  private final ApiClient anyone = deployed().anonymous();

  @Test
  void moreUnfinishedBodiesThanThereAreThreadsHoldUpNobody() throws IOException {
    String checkout = checkoutOf(shop);
    String webhook = webhookUrl();
    List<SlowClient> unfinished = new ArrayList<>();
    for (int n = 0; n < 100; n++) {
      unfinished.add(client().post("/v1/customers", 2, key).send("{"));
      unfinished.add(client().post("/v1/customers", 2, "X-Api-Key: sk_" + n).send("{"));
      unfinished.add(client().post(checkout, 2).send("a"));
      unfinished.add(client().post(webhook, 2).send("{"));
      unfinished.add(client().post("/console/sign-in", 2).send("a"));
    }

    assertOthersAreServed();
    shop.api().create("/v1/customers", Map.of("name", "The same key"));
    assertThat(anyone.send("POST", webhook, "{}").status()).isEqualTo(401);

    assertThat(answered(unfinished)).isEmpty();
    assertThat(unfinished.get(0).send("}").status()).isEqualTo(201);
    assertThat(unfinished.get(495).send("}").status()).isEqualTo(201);
  }

  @Test
  void requestsThatWereSuspendedEachGoOnAsThemselves() throws IOException {
    for (int n = 0; n < 16; n++) {
      client().post("/v1/customers", 2, key).send("{");
    }

    List<CompletableFuture<Void>> senders =
        IntStream.range(0, 8)
            .mapToObj(
                n ->
                    CompletableFuture.runAsync(() -> sendMany(n), task -> new Thread(task).start()))
            .toList();

    senders.forEach(CompletableFuture::join);
  }

  private void sendMany(int sender) {
    for (int n = 0; n < 25; n++) {
      String name = "field_" + sender + "_" + n;
      Map<String, String> body = Map.of(name, "x".repeat(n * 3000));
      String query = n % 2 == 0 ? "" : "?in_query_" + name + "=1";
      assertThat(text(shop.api().send("POST", "/v1/customers" + query, body).json(), "error.param"))
          .isEqualTo(query.isEmpty() ? name : "in_query_" + name);
    }
  }

  @Test
  void oneAccountsPagesHaveAShareAndTheRestGetAPageThatSaysSo() throws Exception {
    String portal =
        target(
            shop.api().post("/v1/portal/sessions", Map.of("customer_id", shop.customer("tok_ok"))));

    String refused =
        flood(
            "portal_session",
            20,
            200,
            () -> client().send("GET " + portal + " HTTP/1.1\r\nHost: localhost\r\n\r\n"));

    assertThat(refused).contains("text/html", "We are busy right now");
  }

  @Test
  void oneSendersWebhooksHaveAShareAndTheRestAreToldToComeAgain() throws Exception {
    String webhook = webhookUrl();

    String refused = flood("webhook_source", 10, 401, () -> client().post(webhook, 2).send("{}"));

    assertThat(refused).contains("\"code\":\"too_many_concurrent_requests\"");
  }

  @Test
  void aNodeIsNotReadyWhileItsPoolIsExhaustedAndStaysAlive() throws Exception {
    String customer = "/v1/customers/" + shop.customer("tok_ok");
    List<String> keys =
        Stream.generate(() -> text(shop.api().post("/v1/api-keys", Map.of()), "key"))
            .limit(15)
            .toList();

    try (Connection lock = database.begin()) {
      Database.run(lock, "lock table customer");
      for (int n = 0; n < 4 * keys.size(); n++) {
        client()
            .send(
                "GET %s HTTP/1.1\r\nHost: localhost\r\nX-Api-Key: %s\r\n\r\n"
                    .formatted(customer, keys.get(n % keys.size())));
      }

      Receiver.patiently().until(() -> !anyone.isReady());
      assertThat(anyone.send("GET", "/health/ready", null).json().required("checks"))
          .extracting(check -> text(check, "name", "status"))
          .contains("database UP", "connection-pool DOWN");
      assertThat(anyone.send("GET", "/health/live", null).status()).isEqualTo(200);
    }

    Receiver.patiently().until(anyone::isReady);
  }

  /** Sends five more requests than may run and wait, and returns the answer to one of those. */
  private String flood(String table, int running, int usualStatus, Callable<SlowClient> request)
      throws Exception {
    List<SlowClient> flood = new ArrayList<>();
    List<SlowClient> refused;
    try (Connection lock = database.begin()) {
      Database.run(lock, "lock table " + table);
      for (int n = 0; n < running + 100 + 5; n++) {
        flood.add(request.call());
      }
      refused = Receiver.patiently().until(() -> answered(flood), some -> some.size() >= 5);
      Receiver.patiently().until(() -> database.waitingIn("%" + table + "%").size() >= running);

      assertOthersAreServed();
      assertThat(database.waitingIn("%" + table + "%")).hasSize(running);
    }
    flood.removeAll(refused);
    List<Integer> statuses = new ArrayList<>();
    for (SlowClient admitted : flood) {
      statuses.add(admitted.status());
    }
    // On a busy machine, the last have waited for too long.
    assertThat(statuses).isSubsetOf(usualStatus, 429);
    assertThat(Collections.frequency(statuses, usualStatus)).isGreaterThan(running);
    String answer = refused.get(0).answer();
    assertThat(answer).startsWith("HTTP/1.1 429").contains("Retry-After: 1");
    return answer;
  }

  private void assertOthersAreServed() {
    assertThat(List.of("/health/live", "/health/ready", "/console/sign-in", othersCheckout))
        .allSatisfy(path -> assertThat(anyone.send("GET", path, null).status()).isEqualTo(200));
    other.api().create("/v1/customers", Map.of("name", "Unhindered"));
  }

  private static List<SlowClient> answered(List<SlowClient> clients) throws IOException {
    List<SlowClient> answered = new ArrayList<>();
    for (SlowClient client : clients) {
      if (client.isAnswered()) {
        answered.add(client);
      }
    }
    return answered;
  }
}
