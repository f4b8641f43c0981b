package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.api.Answers.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class KeysIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");

  @Test
  void everyRouteNeedsAKeyOfItsOwnKind() {
    for (Operation route : Operation.all(deployed())) {
      assertError(route.call(deployed().anonymous(), "x"), 401, "authentication_error");
      ApiClient otherKind = route.isForOperator() ? shop.api() : deployed().operator();
      assertError(route.call(otherKind, "x"), 403, "permission_error");
    }
  }

  @Test
  void aKeyComesAsABearerTokenOrInItsOwnHeader() {
    ApiClient anonymous = deployed().anonymous();
    assertThat(text(anonymous.withHeader("X-Api-Key", shop.key()).get("/v1/account"), "id"))
        .isEqualTo(shop.id());
    assertThat(
            text(
                anonymous.withHeader("Authorization", "bearer " + shop.key()).get("/v1/account"),
                "id"))
        .isEqualTo(shop.id());
    for (String wrong : List.of(shop.key() + "x", "sk_test_", "op_" + "a".repeat(40))) {
      ApiResponse refused = anonymous.withKey(wrong).send("GET", "/v1/account", null);
      assertError(refused, 401, "authentication_error");
      assertThat(Answers.header(refused, "WWW-Authenticate")).isEqualTo("Bearer");
    }
  }

  @Test
  void aReadOnlyKeyReadsButNeitherWritesNorSeesSecrets() {
    ApiClient reader =
        shop.api()
            .withKey(text(shop.api().post("/v1/api-keys", Map.of("role", "read_only")), "key"));

    assertThat(reader.list("/v1/api-keys")).hasSize(2).noneMatch(key -> key.has("key"));
    Operation.all(deployed()).stream()
        .filter(route -> !route.method().equals("GET") || route.path().endsWith("/secret"))
        .forEach(route -> assertError(route.call(reader, "x"), 403, "permission_error"));
  }

  @Test
  void aRevokedKeyStopsAtOnce() {
    JsonNode key = shop.api().post("/v1/api-keys", Map.of());
    ApiClient second = shop.api().withKey(text(key, "key"));
    second.create("/v1/customers", Map.of());

    shop.api().delete("/v1/api-keys/" + text(key, "id"));

    assertError(second.send("GET", "/v1/customers", null), 401, "authentication_error");
    assertThat(shop.api().list("/v1/customers")).hasSize(1);
  }

  @Test
  void onlyAKeysHashIsStored() {
    assertThat(
            Database.of(deployed())
                .run(
                    "select k::text from api_key k where hash = encode(sha256(convert_to(?, 'UTF8')), 'hex')",
                    shop.key()))
        .singleElement()
        .asString()
        .contains(shop.id())
        .doesNotContain(shop.key().substring(8, 28));
    assertThat(deployed().operator().get("/v1/accounts/" + shop.id()).has("api_key")).isFalse();
  }

  @Test
  void aLiveAccountHasNoTestClockAndNoSandbox() {
    Sandbox live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true));
    JsonNode customer = live.api().post("/v1/customers", Map.of());

    assertThat(shop.key()).startsWith("sk_test_");
    assertThat(live.key()).startsWith("sk_live_");
    assertThat(text(customer, "livemode")).isEqualTo("true");
    assertError(live.api().send("GET", "/v1/test-clock", null), 403, "permission_error");
    assertError(
        live.api().send("POST", "/v1/test-clock/advance", Map.of("to", 4102444800L)),
        403,
        "permission_error");
    assertRefused(
        live.api()
            .send(
                "POST",
                "/v1/payment-methods",
                Map.of("customer_id", text(customer, "id"), "token", "tok_ok")),
        400,
        "processor_id");
    assertRefused(
        deployed()
            .operator()
            .send(
                "POST", "/v1/accounts", Map.of("name", "Live", "livemode", true, "frozen_time", 0)),
        400,
        "frozen_time");
  }
}
