package dev.dunlin.it;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * A sandbox account of one test's own. Times are UTC, and may be cut short: {@code 2027-01-31} or
 * {@code 2027-01-31T09:30}. Lists are oldest first, as a story is told.
 */
public record Sandbox(Deployed dunlin, String id, String key, ApiClient api) {
  public static Sandbox frozenAt(Deployed dunlin, String time) {
    return create(dunlin, Map.of("name", "Test", "frozen_time", utc(time)));
  }

  public static Sandbox onWallClock(Deployed dunlin) {
    return create(dunlin, Map.of("name", "Test"));
  }

  public static Sandbox create(Deployed dunlin, Map<String, ?> fields) {
    Account account = Account.create(dunlin.operator(), fields);
    return new Sandbox(
        dunlin, account.id(), account.apiKey(), new ApiClient(dunlin.baseUrl(), account.apiKey()));
  }

  /** The time as the API writes it. */
  public static String utc(String time) {
    return time + "0000-00-00T00:00:00Z".substring(time.length());
  }

  public void advanceTo(String time) {
    api.post("/v1/test-clock/advance", Map.of("to", utc(time)));
    Polling.atMost(Duration.ofMinutes(2))
        .until(() -> api.get("/v1/test-clock").required("status").asString().equals("ready"));
  }

  /** A customer whose default payment method is the token. */
  public String customer(String token) {
    String customer = api.create("/v1/customers", Map.of("name", "Example Ltd"));
    payWith(customer, token);
    return customer;
  }

  public String payWith(String customer, String token) {
    return api.create(
        "/v1/payment-methods",
        Map.of("customer_id", customer, "token", token, "make_default", true));
  }

  public String monthlyPrice(long atoms) {
    return price(atoms, "USD", "month", 1);
  }

  public String price(long atoms, String currency, String interval, int count) {
    String product = api.create("/v1/products", Map.of("name", "Plan " + atoms));
    return api.create(
        "/v1/prices",
        Map.of(
            "product_id",
            product,
            "currency",
            currency,
            "unit_amount_atom",
            atoms,
            "billing_interval",
            interval,
            "billing_interval_count",
            count));
  }

  /** For a new product and a new meter, both named Calls. */
  public String meteredPrice(long unitAtoms) {
    return api.create(
        "/v1/prices",
        Map.of(
            "product_id",
            api.create("/v1/products", Map.of("name", "Calls")),
            "meter_id",
            api.create("/v1/meters", Map.of("name", "Calls")),
            "currency",
            "USD",
            "billing_interval",
            "month",
            "unit_amount_atom",
            unitAtoms));
  }

  public String subscribe(String customer, String price) {
    return subscribe(customer, price, Map.of());
  }

  public String subscribe(String customer, String price, Map<String, ?> moreFields) {
    Map<String, Object> body = new HashMap<>(moreFields);
    body.put("customer_id", customer);
    body.put("items", List.of(Map.of("price_id", price)));
    return api.create("/v1/subscriptions", body);
  }

  public JsonNode subscription(String subscription) {
    return api.get("/v1/subscriptions/" + subscription);
  }

  public List<JsonNode> invoices(String subscription) {
    return oldestFirst("/v1/invoices?subscription_id=" + subscription);
  }

  public List<JsonNode> charges(String subscription) {
    return oldestFirst("/v1/charges?subscription_id=" + subscription);
  }

  public List<JsonNode> events(String type) {
    return oldestFirst("/v1/events?event_type=" + type);
  }

  public List<JsonNode> oldestFirst(String path) {
    List<JsonNode> all = new ArrayList<>(api.list(path));
    Collections.reverse(all);
    return all;
  }

  /** Runs a job on the account, to its successful end. */
  public JsonNode runJob(String name, Map<String, ?> parameters) {
    Map<String, Object> body = new HashMap<>(parameters);
    body.put("account_id", id);
    ApiClient operator = dunlin.operator();
    String path = "/v1/job-executions/" + operator.create("/v1/jobs/" + name + "/executions", body);
    JsonNode run =
        patiently()
            .atMost(Duration.ofMinutes(2))
            .until(() -> operator.get(path), now -> !text(now, "status").startsWith("start"));
    assertThat(text(run, "status")).isEqualTo("completed");
    return run;
  }

  /** The invariants hold, and none of the account's work has been set aside. */
  public void assertSound() {
    assertThat(dunlin.operator().get("/v1/audit?account_id=" + id).required("violations"))
        .isEmpty();
    assertThat(dunlin.operator().list("/v1/parked-work"))
        .noneMatch(parked -> parked.required("account_id").asString().equals(id));
  }
}
