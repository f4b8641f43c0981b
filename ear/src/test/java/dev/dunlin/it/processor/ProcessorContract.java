package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What every processor must do. Money is counted in the processor's own book, not in Dunlin's. */
abstract class ProcessorContract extends ProcessorFixture {
  private static final String REFUNDS = "/v1/payments/refunds";

  /** What the next charge on a card does. */
  enum Card {
    OK,
    SOFT_DECLINE,
    HARD_DECLINE,
    LOST_ANSWER,
    PENDING,
    REQUIRES_ACTION
  }

  /** Gives the customer such a card as their default, and returns the method's id. */
  abstract String payWith(String customer, Card card);

  /** The amounts that the processor has taken, oldest first. */
  abstract List<Long> taken();

  /** The amounts that it holds for a capture. */
  abstract List<Long> held();

  abstract List<Long> refunded();

  /** Plays the bank that lets a pending charge through. */
  abstract void settle(JsonNode charge);

  /** Plays the customer who does what a charge waits for. */
  abstract void completeAction(JsonNode charge);

  @Test
  void aSubscriptionIsChargedOnceAPeriod() {
    String subscription = shop.subscribe(customer(Card.OK), shop.monthlyPrice(1000));

    shop.advanceTo("2027-05-02");

    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid", "paid");
    assertThat(table(charges(), "processor_charge_id"))
        .doesNotContain("null")
        .doesNotHaveDuplicates();
    assertThat(taken()).containsExactly(1000L, 1000L);
  }

  @ParameterizedTest
  @CsvSource({"SOFT_DECLINE, insufficient_funds false", "HARD_DECLINE, stolen_card true"})
  void aDeclineTakesNothingAndAnotherCardThenPays(Card card, String failure) {
    String customer = customer(card);

    ApiResponse declined = api.send("POST", "/v1/payment-intents", payment(customer, "automatic"));

    assertThat(declined.status()).isEqualTo(402);
    assertThat(text(onlyCharge(), "failure_code", "hard_decline")).isEqualTo(failure);
    assertThat(taken()).isEmpty();

    String intent = text(declined.json(), "error.data.payment_intent_id");
    act(intent, "confirm", Map.of("payment_method_id", payWith(customer, Card.OK)));
    assertThat(status(intent)).isEqualTo("succeeded");
    assertThat(taken()).containsExactly(2500L);
  }

  @Test
  void aChargeWhoseAnswerWasLostIsSettledByReconciliation() {
    String intent = pay(customer(Card.LOST_ANSWER));
    assertThat(status(intent)).isEqualTo("processing");

    reconcile();

    assertThat(status(intent)).isEqualTo("succeeded");
    assertThat(taken()).containsExactly(2500L);
  }

  @Test
  void payingAnInvoiceAgainAfterALostAnswerTakesNothingMore() {
    String subscription = shop.subscribe(customer(Card.LOST_ANSWER), shop.monthlyPrice(1000));
    JsonNode invoice = shop.invoices(subscription).get(0);
    assertThat(text(invoice, "status")).isEqualTo("open");

    api.send("POST", "/v1/invoices/" + text(invoice, "id") + "/pay", Map.of());

    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid");
    assertThat(taken()).containsExactly(1000L);
  }

  @Test
  void aPendingChargeCannotBeCancelledAndSucceedsLater() {
    String intent = pay(customer(Card.PENDING));
    assertThat(api.send("POST", "/v1/payment-intents/" + intent + "/cancel", Map.of()).status())
        .isEqualTo(409);
    assertThat(status(intent)).isEqualTo("processing");
    assertThat(taken()).isEmpty();

    settle(onlyCharge());
    reconcile();

    assertThat(status(intent)).isEqualTo("succeeded");
    assertThat(taken()).containsExactly(2500L);
  }

  @Test
  void aChargeWaitsForTheCustomer() {
    String intent = pay(customer(Card.REQUIRES_ACTION));
    assertThat(status(intent)).isEqualTo("requires_action");
    assertThat(taken()).isEmpty();

    completeAction(onlyCharge());
    reconcile();

    assertThat(text(onlyCharge(), "status")).isEqualTo("succeeded");
    assertThat(taken()).containsExactly(2500L);
  }

  @Test
  void aChargeThatTheCustomerIgnoresExpires() {
    pay(customer(Card.REQUIRES_ACTION));

    shop.advanceTo("2027-04-01T23:00");

    assertThat(text(onlyCharge(), "status", "failure_code"))
        .isEqualTo("failed authentication_expired");
    assertThat(taken()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({", 2500", "1800, 1800"})
  void anAuthorizationIsCapturedInFullOrInPart(@Nullable Long asked, long received) {
    String intent = authorize();

    JsonNode captured = act(intent, "capture", Collections.singletonMap("amount_atom", asked));

    assertThat(text(captured, "status", "amount_received_atom")).isEqualTo("succeeded " + received);
    assertThat(taken()).containsExactly(received);
    assertThat(held()).isEmpty();
  }

  @Test
  void aCancelledAuthorizationIsReleased() {
    assertThat(text(act(authorize(), "cancel", Map.of()), "status")).isEqualTo("cancelled");

    assertThat(taken()).isEmpty();
    assertThat(held()).isEmpty();
  }

  @Test
  void refundsGiveBackTheChargeAndNoMore() {
    Map<String, String> whatIsLeft = Map.of("payment_intent_id", pay(customer(Card.OK)));
    Map<String, Object> part = new HashMap<>(whatIsLeft);
    part.put("amount_atom", 1000);

    assertThat(text(api.post(REFUNDS, part), "status")).isEqualTo("succeeded");
    assertThat(text(api.post(REFUNDS, whatIsLeft), "status")).isEqualTo("succeeded");
    assertThat(api.send("POST", REFUNDS, whatIsLeft).status()).isEqualTo(409);

    assertThat(text(onlyCharge(), "refunded_amount_atom")).isEqualTo("2500");
    assertThat(refunded()).containsExactly(1000L, 1500L);
  }

  @Test
  void requestsRepeatedUnderOneKeyMoveMoneyOnce() {
    String intent = twice("/v1/payment-intents", payment(customer(Card.OK), "automatic"));
    twice(REFUNDS, Map.of("payment_intent_id", intent, "amount_atom", 700));

    reconcile();

    assertThat(taken()).containsExactly(2500L);
    assertThat(refunded()).containsExactly(700L);
  }

  private String twice(String path, Map<String, Object> body) {
    ApiClient keyed = api.withHeader("Idempotency-Key", "once for " + path);
    JsonNode first = keyed.post(path, body);
    assertThat(keyed.post(path, body)).isEqualTo(first);
    return text(first, "id");
  }

  private String authorize() {
    String intent = api.create("/v1/payment-intents", payment(customer(Card.OK), "manual"));
    assertThat(status(intent)).isEqualTo("requires_capture");
    assertThat(held()).containsExactly(2500L);
    assertThat(taken()).isEmpty();
    return intent;
  }

  private JsonNode act(String intent, String action, Map<String, ?> body) {
    return api.post("/v1/payment-intents/" + intent + "/" + action, body);
  }

  private String customer(Card card) {
    String customer = newCustomer();
    payWith(customer, card);
    return customer;
  }
}
