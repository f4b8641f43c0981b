package dev.dunlin.bench.growth;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Subscriptions with many invoices, items or usage events, each cancelled with a refund. */
final class LargeSubscription {
  private static final String PLANT_USAGE =
      """
      with planted as (
        insert into usage_event (account_id, id, customer_id, meter_id, quantity, occurred_at, position)
        select ?, n::text, ?, ?, 1, ?::timestamptz, n from generate_series(1, ?) n
        returning 1)
      select count(*) from planted
      """;

  private final Business business;
  private final String customer;
  private final String product;

  private LargeSubscription(Node node) {
    business = new Business(node);
    customer = business.api.create("/v1/customers", Map.of());
    business.api.create("/v1/payment-methods", Map.of("customer_id", customer, "token", "tok_ok"));
    product = business.api.create("/v1/products", Map.of("name", "Plan"));
  }

  static void time(Node node, int size, Timings timings) throws Exception {
    new LargeSubscription(node).withInvoices(size / 10, timings);
    new LargeSubscription(node).withItems(size / 10, timings);
    new LargeSubscription(node).withUsage(size * 100, timings);
  }

  private void withInvoices(int count, Timings timings) throws Exception {
    String id = subscribe(List.of(price(Map.of("billing_interval", "day"))));
    business.advanceTo(
        Instant.parse(Business.START).plus(Duration.ofDays(count).minusHours(12)).toString());
    business.require(count, "invoice", "PAID");
    cancel(id, "invoices", count, timings);
  }

  private void withItems(int count, Timings timings) throws Exception {
    String id = subscribe(IntStream.range(0, count).mapToObj(n -> price(Map.of())).toList());
    business.advanceTo("2030-01-12T00:00:00Z");
    cancel(id, "items", count, timings);
  }

  private void withUsage(int count, Timings timings) throws Exception {
    String meter = business.api.create("/v1/meters", Map.of("name", "Calls"));
    String id = subscribe(List.of(price(Map.of("meter_id", meter, "unit_amount_atom", 1))));
    Check.equal(
        "planted events",
        count,
        business.node.select(PLANT_USAGE, business.id, customer, meter, Business.START, count));
    business.advanceTo("2030-01-12T00:00:00Z");
    cancel(id, "usage events", count, timings);
  }

  /** A preview is the real change, rolled back, and can be timed more than once. */
  private void cancel(String id, String of, int count, Timings timings) throws Exception {
    String path = "/v1/subscriptions/" + id + "/cancel";
    timings.repeated(
        "Cancelling a subscription, by its " + of,
        count,
        () -> business.api.post(path, Map.of("refund_option", "prorated", "is_preview", true)));
    business.api.post(path, Map.of("refund_option", "prorated"));
    business.audit();
  }

  private String price(Map<String, ?> terms) {
    Map<String, Object> price =
        new HashMap<>(
            Map.of("currency", "USD", "unit_amount_atom", 1000, "billing_interval", "month"));
    price.put("product_id", product);
    price.putAll(terms);
    return business.api.create("/v1/prices", price);
  }

  private String subscribe(List<String> prices) {
    return business.api.create(
        "/v1/subscriptions",
        Map.of(
            "customer_id",
            customer,
            "items",
            prices.stream().map(price -> Map.of("price_id", price)).toList()));
  }
}
