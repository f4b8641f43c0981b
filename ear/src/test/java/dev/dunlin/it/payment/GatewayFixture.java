package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Polling;
import dev.dunlin.it.Sandbox;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

/** A sandbox on 1 April 2027 with an http processor, whose minimum is 50. */
abstract class GatewayFixture extends DunlinIT {
  final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  final FakeGateway gateway = new FakeGateway();
  final String processor =
      gateway.connect(shop, Map.of("min_amount_atom", 50, "timeout_seconds", 20));

  @AfterEach
  void theBooksAreSound() {
    gateway.close();
    shop.assertSound();
  }

  static ConditionFactory soon() {
    return Polling.atMost(Duration.ofSeconds(60));
  }

  /** A subscription that is paid for April, and whose renewal goes to the token. */
  String renewingWith(String token, long atoms) {
    String customer = gateway.customer(shop, "ok");
    String subscription = shop.subscribe(customer, shop.monthlyPrice(atoms));
    String first = text(shop.api().get("/v1/customers/" + customer), "default_payment_method_id");
    gateway.payWith(shop, customer, token);
    shop.api().delete("/v1/payment-methods/" + first);
    return subscription;
  }

  String customerOf(String subscription) {
    return text(shop.subscription(subscription), "customer_id");
  }

  JsonNode latestInvoice(String subscription) {
    return shop.api()
        .get("/v1/invoices/" + text(shop.subscription(subscription), "latest_invoice_id"));
  }

  ApiResponse post(String path, Map<String, ?> body) {
    return shop.api().send("POST", path, body);
  }

  ApiResponse pay(String customer, long atoms, Map<String, ?> moreFields) {
    Map<String, Object> body =
        new HashMap<>(Map.of("customer_id", customer, "amount_atom", atoms, "currency", "USD"));
    body.putAll(moreFields);
    return post("/v1/payment-intents", body);
  }

  List<String> eventsOf(String aggregate) {
    return table(shop.oldestFirst("/v1/events?aggregate_id=" + aggregate), "type");
  }

  List<String> flagged() {
    return table(
        deployed().operator().list("/v1/findings?status=needs_attention&account_id=" + shop.id()),
        "kind");
  }

  /** Runs the job for this account, and returns the kinds of its findings. */
  List<String> reconcile() {
    String path =
        "/v1/job-executions/"
            + deployed()
                .operator()
                .create("/v1/jobs/reconcile/executions", Map.of("account_id", shop.id()));
    JsonNode done =
        soon()
            .until(
                () -> deployed().operator().get(path),
                run -> !text(run, "status").startsWith("start"));
    assertThat(text(done, "status")).isEqualTo("completed");
    return table(done.required("findings").valueStream().toList(), "kind");
  }

  static List<Integer> statusesOfConcurrent(int count, IntFunction<ApiResponse> request)
      throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      List<Integer> statuses = new ArrayList<>();
      for (Future<ApiResponse> answer :
          threads.invokeAll(
              IntStream.range(0, count)
                  .<Callable<ApiResponse>>mapToObj(n -> () -> request.apply(n))
                  .toList())) {
        statuses.add(answer.get().status());
      }
      return statuses;
    } finally {
      threads.shutdown();
    }
  }
}
