package dev.dunlin.it.launcher;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.TestClock;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A monthly subscription begun on 31 January 2027, in a sandbox account of its own. */
public final class MonthEndSubscription {
  private final ApiClient api;
  private final String customer;
  private final String id;

  public MonthEndSubscription(ApiClient api) {
    this.api = api;
    this.customer = api.create("/v1/customers", Map.of("name", "Tideline Press"));
    useCard("tok_ok");
    String product = api.create("/v1/products", Map.of("name", "Team"));
    String price =
        api.create(
            "/v1/prices",
            Map.of(
                "product_id",
                product,
                "currency",
                "USD",
                "unit_amount_atom",
                2900,
                "billing_interval",
                "month"));
    this.id =
        api.create(
            "/v1/subscriptions",
            Map.of("customer_id", customer, "items", List.of(Map.of("price_id", price))));
  }

  public static ApiClient newAccount(ApiClient operator) {
    Map<String, String> fields = Map.of("name", "Month end", "frozen_time", "2027-01-31T00:00:00Z");
    return operator.withKey(Account.create(operator, fields).apiKey());
  }

  void useCard(String token) {
    api.post(
        "/v1/payment-methods",
        Map.of("customer_id", customer, "token", token, "make_default", true));
  }

  public void advanceToNoonOf(String date) throws InterruptedException {
    new TestClock(api).advanceTo(Instant.parse(date + "T12:00:00Z"));
  }

  String status() {
    return api.get("/v1/subscriptions/" + id).required("status").asString();
  }

  /** The start of each invoice's period and its status, oldest first. */
  public List<String> invoices() {
    return api.list("/v1/invoices?subscription_id=" + id).stream()
        .map(i -> i.required("period_start").asString() + " " + i.required("status").asString())
        .sorted()
        .toList();
  }
}
