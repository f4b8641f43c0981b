package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.cli.client.ApiClient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Signs customers up to monthly plans through the API. */
final class Subscribers {
  static final int CLIENTS = 8;
  private static final List<Long> AMOUNTS = List.of(1000L, 2000L, 3000L);

  private final ApiClient api;
  private final Map<String, ?> paymentMethod;
  private final List<String> prices = new ArrayList<>();
  private final AtomicLong monthlyAtoms = new AtomicLong();
  private int count;

  Subscribers(ApiClient api, Map<String, ?> paymentMethod) {
    this.api = api;
    this.paymentMethod = paymentMethod;
    String product = api.create("/v1/products", Map.of("name", "Plan"));
    for (long amount : AMOUNTS) {
      prices.add(
          api.create(
              "/v1/prices",
              Map.of(
                  "product_id",
                  product,
                  "currency",
                  "USD",
                  "unit_amount_atom",
                  amount,
                  "billing_interval",
                  "month")));
    }
  }

  static Subscribers inSandbox(ApiClient api) {
    return new Subscribers(api, Map.of("token", "tok_ok"));
  }

  void signUp(int more) throws InterruptedException, ExecutionException {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      List<Future<?>> signUps =
          IntStream.range(count, count + more)
              .<Future<?>>mapToObj(n -> clients.submit(() -> subscribe(n)))
              .toList();
      for (Future<?> signUp : signUps) {
        signUp.get();
      }
      count += more;
    } finally {
      clients.shutdownNow();
    }
  }

  Burst.Owed monthly() {
    return new Burst.Owed(count, monthlyAtoms.get());
  }

  private void subscribe(int n) {
    String customer =
        api.create(
            "/v1/customers",
            Map.of("name", "Company " + n, "email", "billing" + n + "@example.com"));
    Map<String, Object> method = new HashMap<>(paymentMethod);
    method.put("customer_id", customer);
    api.create("/v1/payment-methods", method);
    Map<String, String> item = Map.of("price_id", prices.get(n % prices.size()));
    JsonNode subscription =
        api.post("/v1/subscriptions", Map.of("customer_id", customer, "items", List.of(item)));
    Check.equal(
        "a new subscription's status", "active", subscription.required("status").asString());
    monthlyAtoms.addAndGet(AMOUNTS.get(n % prices.size()));
  }
}
