package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.api.Answers.assertError;
import static dev.dunlin.it.api.Answers.header;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class IdempotencyIT extends DunlinIT {
  private static final String REPLAYED = "Idempotent-Replayed";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient keyed = shop.api().withHeader("Idempotency-Key", "once");
  private final Database database = Database.of(deployed());

  @Test
  void theFirstAnswerIsReplayedAlsoThroughTheAlias() {
    ApiResponse first = keyed.send("POST", "/v1/customers", Map.of("name", "Café"));
    shop.api().patch("/v1/customers/" + text(first.json(), "id"), Map.of("name", "Renamed"));

    assertThat(header(first, REPLAYED)).isEqualTo("absent");
    assertReplays(first, keyed.send("POST", "/v1/customers", Map.of("name", "Café")));
    assertReplays(
        first, keyed.send("POST", "/api/" + shop.id() + "/customers", Map.of("name", "Café")));
    assertThat(shop.api().list("/v1/customers")).hasSize(1);
  }

  @Test
  void aDeleteIsReplayedAfterItsObjectHasGone() {
    String path = "/v1/customers/" + shop.api().create("/v1/customers", Map.of());

    assertReplays(keyed.send("DELETE", path, null), keyed.send("DELETE", path, null));
  }

  @Test
  void anotherBodyOrRouteIsAConflictButAnotherAccountIsNot() {
    String customer = keyed.create("/v1/customers", Map.of("name", "A"));

    assertError(keyed.send("POST", "/v1/customers", Map.of("name", "B")), 409, "conflict");
    assertError(keyed.send("POST", "/v1/products", Map.of("name", "A")), 409, "conflict");
    assertThat(
            keyed
                .withKey(Sandbox.onWallClock(deployed()).key())
                .create("/v1/customers", Map.of("name", "A")))
        .isNotEqualTo(customer);
    assertRefused(
        shop.api()
            .withHeader("Idempotency-Key", "k".repeat(256))
            .send("POST", "/v1/customers", "{}"),
        400,
        "Idempotency-Key");
  }

  @Test
  void aRefusedRequestDoesNotUseItsKeyUp() {
    assertRefused(
        keyed.send(
            "POST",
            "/v1/prices",
            Map.of("product_id", "x", "currency", "USD", "unit_amount_atom", 1)),
        404,
        "product_id");

    assertThat(keyed.send("POST", "/v1/products", Map.of("name", "A")).status()).isEqualTo(201);
  }

  @Test
  void twelveCopiesAtOnceSubscribeAndChargeOnce() throws Exception {
    Map<String, ?> body =
        Map.of(
            "customer_id",
            shop.customer("tok_ok"),
            "items",
            List.of(Map.of("price_id", shop.monthlyPrice(1000))));
    Callable<ApiResponse> copy = () -> keyed.send("POST", "/v1/subscriptions", body);
    ExecutorService clients = Executors.newFixedThreadPool(12);
    List<Future<ApiResponse>> answers = clients.invokeAll(Collections.nCopies(12, copy));
    clients.shutdown();

    ApiResponse settled = copy.call();
    assertThat(text(settled.json(), "status")).isEqualTo("active");
    for (Future<ApiResponse> answer : answers) {
      if (answer.get().status() != 409) {
        assertThat(answer.get().body()).isEqualTo(settled.body());
      }
    }
    assertThat(shop.api().list("/v1/subscriptions")).hasSize(1);
    assertThat(callsToTheProcessor()).containsExactly("1");
  }

  @Test
  void aDeclinedPaymentIsReplayedAndNotTriedAgain() {
    String subscription =
        shop.subscribe(shop.customer("tok_insufficient_funds"), shop.monthlyPrice(1000));
    String pay =
        "/v1/invoices/" + text(shop.subscription(subscription), "latest_invoice_id") + "/pay";

    ApiResponse declined = keyed.send("POST", pay, "{}");

    assertError(declined, 402, "payment_error");
    assertReplays(declined, keyed.send("POST", pay, "{}"));
    assertThat(callsToTheProcessor())
        .as("the first invoice's attempt, and one more")
        .containsExactly("1", "1");
  }

  @Test
  void aStoredAnswerIsEncrypted() {
    JsonNode key = keyed.post("/v1/api-keys", "{}");

    String sealed =
        database
            .run("select sealed_body from idempotency_record where owner = ?", shop.id())
            .get(0);
    assertThat(
            sealed
                + new String(
                    Base64.getDecoder().decode(sealed.substring(sealed.lastIndexOf(':') + 1)),
                    ISO_8859_1))
        .doesNotContain(text(key, "key"), text(key, "id"));
    assertThat(keyed.post("/v1/api-keys", "{}")).isEqualTo(key);
  }

  private List<String> callsToTheProcessor() {
    return database.run("select calls from sandbox_charge where account_id = ?", shop.id());
  }

  private static void assertReplays(ApiResponse first, ApiResponse again) {
    assertThat(again.status()).isEqualTo(first.status());
    assertThat(again.body()).isEqualTo(first.body());
    assertThat(header(again, REPLAYED)).isEqualTo("true");
  }
}
