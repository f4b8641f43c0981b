package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A processor's share of a node, its limits, and an outage while all of it is in use. */
@Order(1)
class ProcessorLimitsIT extends GatewayFixture {
  private final Database database = Database.of(deployed());
  private final String price = shop.monthlyPrice(1000);

  @Test
  void theLimitsAreSettingsOfAProcessor() {
    String path = "/v1/processors/" + processor;
    assertThat(shop.api().get(path).required("max_concurrent_calls").asInt()).isEqualTo(32);

    JsonNode changed = limit(Map.of("max_concurrent_calls", 1000, "max_calls_per_second", 25));

    assertThat(table(List.of(changed), "max_concurrent_calls", "max_calls_per_second"))
        .containsExactly("1000 25");
    for (Map<String, Integer> wrong :
        List.of(
            Map.of("max_concurrent_calls", 1001),
            Map.of("max_concurrent_calls", 0),
            Map.of("max_calls_per_second", 0))) {
      assertThat(shop.api().send("PATCH", path, wrong).body())
          .contains(wrong.keySet().iterator().next(), "must be");
    }
  }

  @Test
  void hangingProcessorsHoldUpNoOtherProcessorOrAccount() {
    limit(Map.of("max_concurrent_calls", 2));
    try (FakeGateway wide = new FakeGateway();
        FakeGateway prompt = new FakeGateway();
        FakeGateway elsewhere = new FakeGateway()) {
      wide.connect(shop, Map.of("max_concurrent_calls", 100));
      prompt.connect(shop, Map.of());
      Sandbox other = Sandbox.frozenAt(deployed(), "2027-04-01");
      elsewhere.connect(other, Map.of());
      // More than the narrow processor's lane can claim, and all due before the prompt one's.
      trials(gateway, "ok", 50, "2027-04-10");
      trials(wide, "ok", 100, "2027-04-10");
      trials(prompt, "ok", 3, "2027-04-10");
      List<CompletableFuture<Void>> held = List.of(gateway.holdAnswers(), wide.holdAnswers());

      CompletableFuture<Void> billing =
          CompletableFuture.runAsync(() -> shop.advanceTo("2027-04-11"));
      soon().until(() -> wide.charges().size() == 100 && gateway.charges().size() == 2);

      soon().until(() -> paidInvoices() == 3);
      String signUp = other.subscribe(elsewhere.customer(other, "ok"), other.monthlyPrice(1000));
      assertThat(text(other.subscription(signUp), "status")).isEqualTo("active");
      assertThat(gateway.charges()).hasSize(2);

      held.forEach(answers -> answers.complete(null));
      billing.join();
      assertThat(paidInvoices()).isEqualTo(153);
    }
  }

  @Test
  void aChargeThatGets429IsSentAgainUnderItsKey() {
    String customer = gateway.customer(shop, "ok");
    gateway.throttleNext(1, "1");

    JsonNode payment = pay(customer, 700, Map.of()).json();

    assertThat(text(payment, "status")).isEqualTo("succeeded");
    assertThat(gateway.calls()).isEqualTo(2);
    assertThat(gateway.taken()).containsExactly(700L);
  }

  @Test
  void afterA429NothingIsSentUntilTheTimeThatItNames() {
    String customer = gateway.customer(shop, "ok");
    limit(Map.of("timeout_seconds", 1));
    gateway.throttleNext(1, "60");

    pay(customer, 700, Map.of());
    pay(customer, 800, Map.of());

    assertThat(table(shop.api().list("/v1/charges"), "status"))
        .containsExactly("pending", "pending");
    assertThat(gateway.calls()).isEqualTo(1);
  }

  @Test
  void startsThatAnotherNodeHasBookedAreNotUsed() {
    String customer = gateway.customer(shop, "ok");
    limit(Map.of("max_calls_per_second", 50, "timeout_seconds", 20));
    assertThat(text(pay(customer, 700, Map.of()).json(), "status")).isEqualTo("succeeded");
    limit(Map.of("timeout_seconds", 1));
    database.run(
        "update processor_schedule set booked_until = now() + interval '1 minute' where processor_id = ? returning 1",
        processor);

    pay(customer, 800, Map.of());

    assertThat(gateway.taken()).containsExactly(700L);
    assertThat(table(shop.oldestFirst("/v1/charges"), "status"))
        .containsExactly("succeeded", "pending");
  }

  @Test
  void aRenewalThatIsCancelledWhileItWaitsInTheQueueIsNotSent() {
    limit(Map.of("max_concurrent_calls", 1));
    trials(gateway, "ok", 3, "2027-04-10");
    CompletableFuture<Void> held = gateway.holdAnswers();
    CompletableFuture<Void> billing =
        CompletableFuture.runAsync(() -> shop.advanceTo("2027-04-11"));
    soon().until(() -> gateway.charges().size() == 1 && claimedCharges() == 3);

    for (String subscription : table(shop.api().list("/v1/subscriptions"), "id")) {
      shop.api().post("/v1/subscriptions/" + subscription + "/cancel", Map.of());
    }
    // The pause outlasts the moment for which a batch trusts what it has read.
    gateway.throttleNext(1, "1");
    held.complete(null);
    billing.join();

    assertThat(gateway.taken()).hasSize(1);
    assertThat(table(shop.api().list("/v1/charges"), "status"))
        .containsExactlyInAnyOrder("succeeded", "failed", "failed");
  }

  @Test
  void aNodesFirstClaimKeepsToTheProcessorsLimits() {
    limit(Map.of("max_concurrent_calls", 1));
    trials(gateway, "ok", 20, "2027-04-10");
    CompletableFuture<Void> held = gateway.holdAnswers();
    CompletableFuture<Void> billing =
        CompletableFuture.runAsync(() -> shop.advanceTo("2027-04-11"));
    soon().until(() -> gateway.charges().size() == 1);

    assertThat(
            database.run(
                "select count(*)::text from due_work where account_id = ? and kind = 'send_charge' and lease_token is not null group by lease_token",
                shop.id()))
        .isNotEmpty()
        .allMatch(rows -> Integer.parseInt(rows) <= 4);

    held.complete(null);
    billing.join();
  }

  @Test
  void anOutageWithAThousandCallsOpenChargesNobodyTwice() {
    limit(Map.of("max_concurrent_calls", 1000, "timeout_seconds", 60));
    trials(gateway, "lost", 1000, "2027-04-10");
    CompletableFuture<Void> held = gateway.holdAnswers();
    CompletableFuture<Void> billing =
        CompletableFuture.runAsync(() -> shop.advanceTo("2027-04-11"));
    soon().until(() -> gateway.charges().size() == 1000);

    // Every connection breaks, and the gateway comes back without a tenth of the charges.
    gateway.setDown(true);
    gateway.charges().stream().limit(100).forEach(charge -> gateway.forget(charge.key()));
    held.complete(null);
    billing.join();
    assertThat(paidInvoices()).isZero();
    gateway.setDown(false);

    soon()
        .until(
            () -> {
              database.run(
                  "update due_work set due_at = now() where account_id = ? and kind = 'look_up_charge' and lease_token is null returning 1",
                  shop.id());
              return paidInvoices() == 1000;
            });
    assertThat(gateway.charges())
        .extracting(FakeGateway.Entry::key)
        .containsExactlyInAnyOrderElementsOf(
            database.run("select id from charge where account_id = ?", shop.id()))
        .hasSize(1000);
  }

  private JsonNode limit(Map<String, Integer> settings) {
    return shop.api().patch("/v1/processors/" + processor, settings);
  }

  /** Subscriptions whose first charges are all due at once, twenty to a customer. */
  private void trials(FakeGateway paidThrough, String token, int count, String end) {
    List<String> customers =
        IntStream.rangeClosed(0, count / 20)
            .mapToObj(n -> paidThrough.customer(shop, token))
            .toList();
    IntStream.range(0, count)
        .parallel()
        .forEach(
            n ->
                shop.subscribe(
                    customers.get(n % customers.size()),
                    price,
                    Map.of("trial_end", Sandbox.utc(end))));
  }

  private int claimedCharges() {
    return database
        .run(
            "select 1 from due_work where account_id = ? and kind = 'send_charge' and lease_token is not null",
            shop.id())
        .size();
  }

  private int paidInvoices() {
    return database
        .run(
            "select id from invoice where account_id = ? and status = 'PAID' and total_atom > 0",
            shop.id())
        .size();
  }
}
