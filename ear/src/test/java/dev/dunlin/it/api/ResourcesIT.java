package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.api.Answers.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Customers, payment methods, products, prices, the account and its clock. */
class ResourcesIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient api = shop.api();

  @Test
  void aCustomerIsCreatedFoundAndDeleted() {
    String name = "Robert'); <b>Zoë</b> 🐦 ?1 :id";
    JsonNode customer =
        api.post(
            "/v1/customers",
            Map.of(
                "name",
                name,
                "email",
                "Pay@example.com",
                "external_id",
                "?1'",
                "time_zone",
                "Asia/Tokyo"));
    String id = text(customer, "id");
    String method = shop.payWith(id, "tok_ok");
    api.create("/v1/customers", Map.of());

    assertThat(
            text(customer, "object", "created_at", "livemode", "balances", "metadata", "time_zone"))
        .isEqualTo("customer 2027-01-01 false {} {} Asia/Tokyo");
    assertThat(table(api.list("/v1/customers?email=pay@example.com"), "name"))
        .containsExactly(name);
    assertThat(table(api.list("/v1/customers?external_id=%3F1%27"), "id")).containsExactly(id);
    assertThat(text(api.delete("/v1/customers/" + id), "id", "deleted")).isEqualTo(id + " true");
    assertError(api.send("GET", "/v1/customers/" + id, null), 404, "not_found");
    assertError(api.send("GET", "/v1/payment-methods/" + method, null), 404, "not_found");
    assertThat(table(api.list("/v1/customers"), "id")).hasSize(1).doesNotContain(id);
  }

  @Test
  void theFirstMethodIsTheDefaultUntilItIsDetached() {
    String customer = api.create("/v1/customers", Map.of());
    JsonNode first = attach(customer, "tok_ok").json();
    JsonNode second = attach(customer, "tok_ok:other").json();

    assertThat(defaultMethod(customer)).isEqualTo(text(first, "id"));
    assertThat(text(second, "fingerprint")).isNotEqualTo(text(first, "fingerprint"));
    api.delete("/v1/payment-methods/" + text(first, "id"));
    assertThat(defaultMethod(customer)).isEqualTo(text(second, "id"));
    assertRefused(
        api.send(
            "PATCH",
            "/v1/customers/" + shop.customer("tok_ok"),
            Map.of("default_payment_method_id", text(second, "id"))),
        400,
        "default_payment_method_id");
    api.delete("/v1/payment-methods/" + text(second, "id"));
    assertThat(defaultMethod(customer)).isEqualTo("null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"4242424242424242", "4242 4242 4242 4242", "tok_unheard_of"})
  void cardNumbersAndUnknownTokensAreRefusedWithoutBeingQuoted(String token) {
    ApiResponse answer = attach(api.create("/v1/customers", Map.of()), token);

    assertRefused(answer, 400, "token");
    assertThat(answer.body()).doesNotContain("4242");
  }

  @Test
  void aPriceKeepsItsAmountAndTakesItsCurrencyInAnyCase() {
    String path = "/v1/prices/" + shop.price(9007199254740991L, "jpy", "week", 2);

    assertThat(
            text(
                api.patch(path, Map.of("nickname", "Big")),
                "currency",
                "unit_amount_atom",
                "billing_interval",
                "billing_interval_count",
                "pricing_model",
                "nickname"))
        .isEqualTo("JPY 9007199254740991 week 2 per_unit Big");
    assertRefused(api.send("PATCH", path, Map.of("unit_amount_atom", 1)), 400, "unit_amount_atom");
    String product = "/v1/products/" + text(api.get(path), "product_id");
    assertThat(text(api.patch(product, Map.of("name", "Pro")), "object", "name"))
        .isEqualTo("product Pro");
    assertRefused(api.send("PATCH", product, "{\"name\":null}"), 400, "name");
  }

  @ParameterizedTest
  @CsvSource({
    "-1, month, 1, unit_amount_atom",
    "9007199254740992, month, 1, unit_amount_atom",
    "1, month, 0, billing_interval_count",
    "1, year, 2147483647, billing_interval_count",
    "1, , 2, billing_interval_count"
  })
  void aPriceOutOfRangeIsRefused(long atoms, @Nullable String interval, int count, String param) {
    Map<String, Object> price =
        new HashMap<>(
            Map.of("currency", "USD", "unit_amount_atom", atoms, "billing_interval_count", count));
    price.put("product_id", api.create("/v1/products", Map.of("name", "Plan")));
    price.put("billing_interval", interval);

    assertRefused(api.send("POST", "/v1/prices", price), 400, param);
  }

  @Test
  void anAccountHasItsDefaultsAndKeepsChanges() {
    assertThat(
            text(
                api.get("/v1/account"),
                "livemode",
                "time_zone",
                "invoice_finalization_delay_seconds"))
        .isEqualTo("false UTC 3600");

    api.patch(
        "/v1/account",
        Map.of("time_zone", "Europe/Paris", "invoice_finalization_delay_seconds", 0));

    assertThat(
            text(api.get("/v1/account"), "name", "time_zone", "invoice_finalization_delay_seconds"))
        .isEqualTo("Test Europe/Paris 0");
  }

  @Test
  void theTestClockOnlyMovesForwardAndDatesWhatIsCreated() {
    assertThat(text(api.get("/v1/test-clock"), "now", "status")).isEqualTo("2027-01-01 ready");
    assertThat(
            text(
                api.post("/v1/test-clock/advance", Map.of("to", "2027-02-01T00:00:00Z")), "status"))
        .isEqualTo("advancing");
    shop.advanceTo("2027-03-01");

    assertThat(text(api.post("/v1/customers", Map.of()), "created_at")).isEqualTo("2027-03-01");
    assertRefused(
        api.send("POST", "/v1/test-clock/advance", Map.of("to", "2027-02-28T23:59:59Z")),
        400,
        "to");
    assertThat(text(api.get("/v1/test-clock"), "now", "status")).isEqualTo("2027-03-01 ready");
  }

  @Test
  void aSandboxWithNoFrozenTimeFollowsTheWallClock() {
    Instant before = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    JsonNode clock = Sandbox.onWallClock(deployed()).api().get("/v1/test-clock");

    assertThat(Instant.parse(clock.required("now").asString())).isBetween(before, Instant.now());
  }

  private ApiResponse attach(String customer, String token) {
    return api.send("POST", "/v1/payment-methods", Map.of("customer_id", customer, "token", token));
  }

  private String defaultMethod(String customer) {
    return text(api.get("/v1/customers/" + customer), "default_payment_method_id");
  }
}
