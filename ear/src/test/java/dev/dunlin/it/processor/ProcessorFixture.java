package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Polling;
import dev.dunlin.it.Sandbox;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

/** A sandbox account on 1 April 2027 that takes payments. */
abstract class ProcessorFixture extends DunlinIT {
  final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  final ApiClient api = shop.api();

  @AfterEach
  void theInvariantsHold() {
    shop.assertSound();
  }

  static ConditionFactory eventually() {
    return Polling.atMost(Duration.ofMinutes(1));
  }

  static Map<String, Object> payment(String customer, String captureMethod) {
    return Map.of(
        "customer_id",
        customer,
        "amount_atom",
        2500,
        "currency",
        "USD",
        "capture_method",
        captureMethod);
  }

  String newCustomer() {
    return api.create("/v1/customers", Map.of("name", "Example Ltd"));
  }

  /** Charges 25.00 USD, and returns the intent's id. */
  String pay(String customer) {
    return api.create("/v1/payment-intents", payment(customer, "automatic"));
  }

  List<JsonNode> charges() {
    return shop.oldestFirst("/v1/charges");
  }

  JsonNode onlyCharge() {
    List<JsonNode> charges = charges();
    assertThat(charges).hasSize(1);
    return charges.get(0);
  }

  String status(String intent) {
    return text(api.get("/v1/payment-intents/" + intent), "status");
  }

  void reconcile() {
    ApiClient operator = deployed().operator();
    String run = operator.create("/v1/jobs/reconcile/executions", Map.of("account_id", shop.id()));
    assertThat(
            eventually()
                .until(
                    () -> text(operator.get("/v1/job-executions/" + run), "status"),
                    status -> !status.startsWith("start")))
        .isEqualTo("completed");
  }
}
