package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.api.Answers.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No key reads, changes or refers to another account's rows. */
class IsolationIT extends DunlinIT {
  private static final Map<String, String> THEIRS = new HashMap<>();
  private static Sandbox owner;

  private final Sandbox stranger = Sandbox.frozenAt(deployed(), "2027-01-01");

  @BeforeAll
  static void ownOneOfEverything() throws IOException {
    owner = Sandbox.frozenAt(deployed(), "2027-01-01");
    try (Receiver receiver = Receiver.answering(204)) {
      String endpoint = receiver.register(owner, Map.of());
      String customer = owner.customer("tok_ok");
      owner.subscribe(customer, owner.monthlyPrice(1000));
      owner
          .api()
          .create(
              "/v1/invoice-items",
              Map.of("customer_id", customer, "amount_atom", 5, "currency", "USD"));
      THEIRS.put("deliveries", newest("webhook-endpoints/" + endpoint + "/deliveries"));
    }
    Stream.of(
            "api-keys",
            "customers",
            "payment-methods",
            "processors",
            "products",
            "prices",
            "subscriptions",
            "invoices",
            "invoice-items",
            "payment-intents",
            "charges",
            "webhook-endpoints",
            "events")
        .forEach(collection -> THEIRS.put(collection, newest(collection)));
  }

  @Test
  void theirIdInAPathIsAnsweredAsOneThatDoesNotExist() {
    Set<String> tried = new HashSet<>();
    for (Operation route : Operation.all(deployed())) {
      String collection = route.path().split("/")[2];
      String id = THEIRS.get(collection);
      if (route.takesId() && id != null) {
        String unused = id.substring(0, id.length() - 8) + "00000000";
        ApiResponse answer = route.call(stranger.api(), id);
        // A route whose body has required fields says so first.
        assertThat(answer.status()).as("%s", route).isIn(400, 404);
        assertThat(answer.body().replace(id, unused))
            .as("%s", route)
            .isEqualTo(route.call(stranger.api(), unused).body());
        tried.add(collection);
      }
    }
    assertThat(tried).isEqualTo(THEIRS.keySet());
    assertThat(newest("events")).isEqualTo(THEIRS.get("events"));
  }

  @Test
  void theirIdInABodyIsNotFound() {
    String customer = stranger.customer("tok_ok");
    String price = stranger.monthlyPrice(1000);
    String event = text(stranger.events("customer.created").get(0), "id");
    List<?> ownItems = List.of(Map.of("price_id", price));
    String theirCustomer = THEIRS.get("customers");

    assertNotFound(
        "payment-methods", Map.of("customer_id", theirCustomer, "token", "tok_ok"), "customer_id");
    assertNotFound(
        "payment-methods",
        Map.of(
            "customer_id", customer, "token", "tok_ok", "processor_id", THEIRS.get("processors")),
        "processor_id");
    assertNotFound(
        "customers",
        Map.of("default_payment_method_id", THEIRS.get("payment-methods")),
        "default_payment_method_id");
    assertNotFound(
        "prices",
        Map.of("product_id", THEIRS.get("products"), "currency", "USD", "unit_amount_atom", 1),
        "product_id");
    assertNotFound(
        "subscriptions", Map.of("customer_id", theirCustomer, "items", ownItems), "customer_id");
    assertNotFound(
        "subscriptions",
        Map.of("customer_id", customer, "items", List.of(Map.of("price_id", THEIRS.get("prices")))),
        "items[0].price_id");
    assertNotFound("invoices", Map.of("customer_id", theirCustomer), "customer_id");
    assertNotFound(
        "invoice-items",
        Map.of("invoice_id", THEIRS.get("invoices"), "amount_atom", 1),
        "invoice_id");
    assertNotFound(
        "events/" + event + "/resend",
        Map.of("webhook_endpoint_id", THEIRS.get("webhook-endpoints")),
        "webhook_endpoint_id");
  }

  @ParameterizedTest
  @CsvSource({
    "payment-methods, customer_id, customers",
    "prices, product_id, products",
    "subscriptions, customer_id, customers",
    "invoices, subscription_id, subscriptions",
    "invoice-items, customer_id, customers",
    "charges, invoice_id, invoices",
    "charges, subscription_id, subscriptions",
    "payment-intents, customer_id, customers",
    "events, aggregate_id, customers",
    "events, event_id, events"
  })
  void theirIdInAFilterMatchesNothing(String collection, String filter, String parent) {
    String path = "/v1/" + collection + "?" + filter + "=" + THEIRS.get(parent);

    assertThat(owner.api().list(path)).isNotEmpty();
    assertThat(stranger.api().list(path)).isEmpty();
  }

  @Test
  void theirIdAsACursorShowsNothingOfTheirs() {
    THEIRS.forEach(
        (collection, id) -> {
          for (String cursor : List.of("starting_after", "ending_before")) {
            ApiResponse page =
                stranger.api().send("GET", "/v1/" + collection + "?" + cursor + "=" + id, null);
            if (!collection.equals("deliveries")) {
              assertThat(page.json().required("data").findValuesAsString("id"))
                  .isSubsetOf(table(stranger.api().list("/v1/" + collection), "id"));
            }
          }
        });
  }

  @Test
  void theAliasIsTheSameTreeForTheKeysOwnAccountOnly() {
    String own = "/api/" + stranger.id();
    ApiResponse created =
        stranger.api().send("POST", own + "/customers", Map.of("email", "a+b@example.com"));

    assertThat(created.status()).isEqualTo(201);
    assertThat(stranger.api().list(own + "/customers?email=a%2Bb@example.com"))
        .containsExactly(created.json());
    assertError(owner.api().send("GET", own + "/customers", null), 404, "not_found");
    assertError(deployed().operator().send("GET", own + "/accounts", null), 404, "not_found");
    assertError(
        deployed().anonymous().send("GET", own + "/customers", null), 401, "authentication_error");
  }

  private void assertNotFound(String path, Object body, String param) {
    assertRefused(stranger.api().send("POST", "/v1/" + path, body), 404, param);
  }

  private static String newest(String collection) {
    return text(owner.api().get("/v1/" + collection + "?limit=1"), "data.0.id");
  }
}
