package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class RefundIT extends GatewayFixture {
  private static final String REFUNDS = "/v1/payments/refunds";

  private final String subscription = renewingWith("ok", 1000);
  private final String invoice = text(latestInvoice(subscription), "id");

  @Test
  void partialRefundsLowerWhatIsPaidAndLeaveTheInvoicePaid() {
    JsonNode first = refund(300);
    JsonNode rest =
        shop.api()
            .post(REFUNDS, Map.of("charge_id", text(first, "charge_id"), "reason", "duplicate"));

    assertThat(table(List.of(first, rest), "status", "amount_atom", "reason"))
        .containsExactly("succeeded 300 manual", "succeeded 700 duplicate");
    assertThat(text(latestInvoice(subscription), "status", "paid_amount_atom", "due_amount_atom"))
        .isEqualTo("paid 0 0");
    assertThat(shop.api().list(REFUNDS + "/by_charge/" + text(first, "charge_id")))
        .containsExactly(rest, first);
    assertThat(shop.api().list(REFUNDS + "/by_intent/" + text(first, "payment_intent_id")))
        .containsExactly(rest, first);
    assertThat(eventsOf(text(first, "id"))).containsExactly("refund.created", "refund.updated");
    assertThat(post(REFUNDS, Map.of("invoice_id", invoice)).status()).isEqualTo(409);
  }

  @Test
  void concurrentRefundsNeverExceedTheCharge() throws Exception {
    gateway.startRefundsAs("pending");

    List<Integer> statuses =
        statusesOfConcurrent(
            10, n -> post(REFUNDS, Map.of("invoice_id", invoice, "amount_atom", 300)));

    assertThat(Collections.frequency(statuses, 201)).isEqualTo(3);
    assertThat(statuses).containsOnly(201, 400);
    assertThat(gateway.refunds()).hasSize(3);
  }

  @Test
  void aRepeatedKeyRefundsOnce() {
    Map<String, ?> body = Map.of("invoice_id", invoice, "amount_atom", 300);
    JsonNode first = shop.api().withHeader("Idempotency-Key", "one").post(REFUNDS, body);

    assertThat(shop.api().withHeader("Idempotency-Key", "one").post(REFUNDS, body))
        .isEqualTo(first);
    assertThat(gateway.refunds()).hasSize(1);
  }

  @Test
  void anOutOfBandRefundCallsNobody() {
    int calls = gateway.calls();

    JsonNode refund =
        shop.api().post(REFUNDS, Map.of("invoice_id", invoice, "refunded_out_of_band", true));

    assertThat(text(refund, "status", "processor_refund_id")).isEqualTo("succeeded null");
    assertThat(text(latestInvoice(subscription), "paid_amount_atom")).isEqualTo("0");
    assertThat(gateway.calls()).isEqualTo(calls);
    assertThat(reconcile()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"pending", "requires_action", "succeeded"})
  void aRefundThatFailsLaterFreesItsAmount(String firstStatus) {
    gateway.startRefundsAs(firstStatus);
    JsonNode refund = refund(1000);
    assertThat(text(refund, "status")).isEqualTo(firstStatus);
    gateway.set(text(refund, "id"), "failed", 1000);

    assertThat(reconcile()).containsExactly("refund_failed");

    assertThat(text(latestInvoice(subscription), "paid_amount_atom")).isEqualTo("1000");
    assertThat(shop.events("refund.failed")).hasSize(1);
    assertThat(text(refund(1000), "status")).isEqualTo(firstStatus);
  }

  @Test
  void aRefundDuringAnOutageIsSentOnceItEnds() {
    gateway.setDown(true);
    assertThat(text(refund(400), "status")).isEqualTo("pending");
    gateway.setDown(false);

    assertThat(reconcile()).containsExactly("refund_settled");

    assertThat(gateway.refunds()).hasSize(1);
    assertThat(text(latestInvoice(subscription), "paid_amount_atom")).isEqualTo("600");
  }

  @Test
  void aRefundIsCancelledOnlyIfItsProcessorSaysSo() {
    gateway.startRefundsAs("pending");
    assertThat(post(REFUNDS + "/" + text(refund(400), "id") + "/cancel", Map.of()).status())
        .isEqualTo(409);

    String intent = text(pay(shop.customer("tok_pending"), 2500, Map.of()).json(), "id");
    shop.advanceTo("2027-04-03");
    String slow = shop.api().create(REFUNDS, Map.of("payment_intent_id", intent));
    assertThat(text(shop.api().post(REFUNDS + "/" + slow + "/cancel", Map.of()), "status"))
        .isEqualTo("cancelled");

    String again = shop.api().create(REFUNDS, Map.of("payment_intent_id", intent));
    shop.advanceTo("2027-04-05");
    assertThat(text(shop.api().get(REFUNDS + "/" + again), "status", "amount_atom"))
        .isEqualTo("succeeded 2500");
  }

  @Test
  void badRefundsNameTheirField() {
    assertRefused(post(REFUNDS, Map.of()), 400, "payment_intent_id");
    assertRefused(
        post(REFUNDS, Map.of("invoice_id", invoice, "amount_atom", 0)), 400, "amount_atom");
    assertRefused(
        post(REFUNDS, Map.of("invoice_id", invoice, "amount_atom", 1001)), 400, "amount_atom");
    assertRefused(post(REFUNDS, Map.of("invoice_id", invoice, "currency", "EUR")), 400, "currency");
    assertRefused(
        Sandbox.onWallClock(deployed()).api().send("POST", REFUNDS, Map.of("invoice_id", invoice)),
        404,
        "invoice_id");

    assertThat(gateway.refunds()).isEmpty();
  }

  private JsonNode refund(long atoms) {
    return shop.api().post(REFUNDS, Map.of("invoice_id", invoice, "amount_atom", atoms));
  }
}
