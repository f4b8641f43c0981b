package dev.dunlin.bench;

import dev.dunlin.cli.client.ApiClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** Signs customers up to monthly plans through the API. */
final class Subscribers {
  private static final int CLIENTS = 8;
  private static final List<Long> AMOUNTS = List.of(1000L, 2000L, 3000L);

  private Subscribers() {}

  /** Returns what one month of them all comes to, in atoms. */
  static long signUp(ApiClient api, int count, Map<String, ?> paymentMethod)
      throws InterruptedException, ExecutionException {
    String product = api.create("/v1/products", Map.of("name", "Plan"));
    List<String> prices =
        AMOUNTS.stream()
            .map(
                amount ->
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
                            "month")))
            .toList();
    List<Callable<Long>> signUps =
        IntStream.range(0, count)
            .<Callable<Long>>mapToObj(
                n ->
                    () -> {
                      subscribe(api, n, prices.get(n % prices.size()), paymentMethod);
                      return AMOUNTS.get(n % prices.size());
                    })
            .toList();
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      long monthly = 0;
      for (Future<Long> amount : clients.invokeAll(signUps)) {
        monthly += amount.get();
      }
      return monthly;
    } finally {
      clients.shutdownNow();
    }
  }

  private static void subscribe(ApiClient api, int n, String price, Map<String, ?> paymentMethod) {
    String customer =
        api.create(
            "/v1/customers",
            Map.of("name", "Company " + n, "email", "billing" + n + "@example.com"));
    Map<String, Object> method = new HashMap<>(paymentMethod);
    method.put("customer_id", customer);
    api.create("/v1/payment-methods", method);
    String status =
        api.post(
                "/v1/subscriptions",
                Map.of("customer_id", customer, "items", List.of(Map.of("price_id", price))))
            .required("status")
            .asString();
    Check.equal("a new subscription's status", "active", status);
  }
}
