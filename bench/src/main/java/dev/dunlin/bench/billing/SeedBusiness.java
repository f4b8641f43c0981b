package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.Sink;
import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.TestClock;
import dev.dunlin.cli.host.Poll;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import tools.jackson.databind.JsonNode;

/** A hundred subscribers in their second month, made through the API. A few are in trouble. */
public final class SeedBusiness {
  static final int SUBSCRIBERS = 100;
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

  private SeedBusiness() {}

  /** Returns the account's id. */
  public static String open(Node node, Sink sink) throws InterruptedException, ExecutionException {
    Account account = node.newAccount(Map.of("name", "Benchmark", "frozen_time", START.toString()));
    ApiClient api = node.client(account);
    api.create(
        "/v1/webhook-endpoints", Map.of("url", sink.url("/"), "events", List.of("invoice.paid")));
    api.create("/v1/meters", Map.of("name", "Calls", "aggregation", "sum"));
    Subscribers.inSandbox(api).signUp(SUBSCRIBERS);
    String coupon =
        api.create(
            "/v1/coupons", Map.of("name", "Launch", "percent_off", 10, "duration", "forever"));
    api.create("/v1/promotion-codes", Map.of("coupon_id", coupon, "code", "LAUNCH"));
    String tax = api.create("/v1/tax-rates", Map.of("name", "VAT", "percent", 20));
    List<JsonNode> subscriptions = api.list("/v1/subscriptions");
    for (int i = 0; i < SUBSCRIBERS; i++) {
      JsonNode subscription = subscriptions.get(i);
      String path = "/v1/subscriptions/" + subscription.required("id").asString();
      String invoice = subscription.required("latest_invoice_id").asString();
      switch (i % 25) {
        case 1 ->
            api.create(
                "/v1/payment-methods",
                Map.of(
                    "customer_id",
                    subscription.required("customer_id").asString(),
                    "token",
                    "tok_insufficient_funds",
                    "make_default",
                    true));
        case 2 -> api.post(path + "/cancel", Map.of("refund_option", "full"));
        case 3 -> api.post(path + "/pause", Map.of());
        case 4 ->
            api.create("/v1/credit-notes", Map.of("invoice_id", invoice, "settlement", "refund"));
        case 5, 6, 7 -> api.patch(path, Map.of("coupon_id", coupon, "tax_rate_ids", List.of(tax)));
        default -> {}
      }
    }
    new TestClock(api).advanceTo(START.plus(Duration.ofDays(33)));
    Poll.until(
        Duration.ofMinutes(1), () -> api.list("/v1/events?delivery_success=false").isEmpty());
    node.requireCleanAudit();
    return account.id();
  }
}
