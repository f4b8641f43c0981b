package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What has gone wrong with payments in other billing systems. */
@Order(1)
class PaymentFaultsIT extends GatewayFixture {
  @Test
  void aChargeThatIsNeverAnsweredIsNotMadeAgain() {
    String subscription = renewingWith("lost", 5000);
    shop.advanceTo("2027-05-01T01:00");
    String invoice = text(latestInvoice(subscription), "id");
    assertThat(text(latestInvoice(subscription), "status", "dunning")).isEqualTo("open null");

    gateway.payWith(shop, customerOf(subscription), "ok");
    assertThat(post("/v1/invoices/" + invoice + "/pay", Map.of()).status()).isEqualTo(409);
    shop.advanceTo("2027-05-30");
    reconcile();

    assertThat(gateway.taken()).containsExactly(5000L, 5000L);
    assertThat(text(latestInvoice(subscription), "status", "paid_amount_atom"))
        .isEqualTo("paid 5000");
  }

  @Test
  void eightRunsOverAHundredRenewalsChargeEachOnce() throws Exception {
    String price = shop.monthlyPrice(1000);
    statusesOfConcurrent(
        10,
        n -> {
          IntStream.range(0, 10)
              .forEach(each -> shop.subscribe(gateway.customer(shop, "ok"), price));
          return shop.api().send("GET", "/v1/account", null);
        });

    assertThat(
            statusesOfConcurrent(
                8, n -> post("/v1/test-clock/advance", Map.of("to", "2027-05-02T00:00:00Z"))))
        .containsOnly(200);
    shop.advanceTo("2027-05-02");

    assertThat(shop.api().list("/v1/invoices?status=paid")).hasSize(200);
    assertThat(gateway.charges()).hasSize(200);
    assertThat(gateway.taken()).hasSize(200);
  }

  @Test
  void aPaymentByHandAsARetryFallsDueIsTheOnlyOne() throws Exception {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-01T01:59:59");
    String invoice = text(latestInvoice(subscription), "id");
    gateway.payWith(shop, customerOf(subscription), "ok");

    List<Integer> statuses =
        statusesOfConcurrent(
            4,
            n ->
                n == 0
                    ? post("/v1/test-clock/advance", Map.of("to", "2027-05-01T02:00:00Z"))
                    : post("/v1/invoices/" + invoice + "/pay", Map.of()));
    shop.advanceTo("2027-05-31");

    assertThat(statuses).isSubsetOf(200, 402, 409);
    assertThat(gateway.taken()).containsExactly(1000L, 1000L);
    assertThat(text(latestInvoice(subscription), "status", "dunning.status"))
        .isEqualTo("paid completed");
  }

  @Test
  void lessThanTheMinimumIsCarriedToTheNextInvoice() {
    String subscription = renewingWith("ok", 1000);
    String credit =
        shop.api().create("/v1/invoices", Map.of("customer_id", customerOf(subscription)));
    shop.api()
        .post(
            "/v1/invoice-items",
            Map.of("invoice_id", credit, "amount_atom", -982, "currency", "USD"));
    shop.api().post("/v1/invoices/" + credit + "/finalize", Map.of());

    shop.advanceTo("2027-05-02");
    assertThat(
            text(
                latestInvoice(subscription),
                "status",
                "balance_applied_atom",
                "carried_amount_atom",
                "dunning"))
        .isEqualTo("paid 982 18 null");
    shop.advanceTo("2027-06-02");

    assertThat(gateway.charges()).hasSize(2);
    assertThat(gateway.taken()).containsExactly(1000L, 1018L);
  }

  @ParameterizedTest
  @CsvSource({"POST, /v1/subscriptions/%s/cancel, id", "DELETE, /v1/customers/%s, customer_id"})
  void nothingIsRetriedAfterTheEnd(String method, String path, String field) {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-01T01:00");

    assertThat(
            shop.api()
                .send(method, path.formatted(text(shop.subscription(subscription), field)), null)
                .status())
        .isEqualTo(200);
    int calls = gateway.calls();
    shop.advanceTo("2027-06-15");

    assertThat(gateway.calls()).isEqualTo(calls);
  }

  @Test
  void aChargeThatHasNotArrivedIsNotSentAfterTheEnd() {
    String subscription = renewingWith("ok", 1000);
    gateway.setDown(true);
    shop.advanceTo("2027-05-02");
    shop.api().post("/v1/subscriptions/" + subscription + "/cancel", Map.of());
    gateway.setDown(false);

    reconcile();

    assertThat(gateway.taken()).containsExactly(1000L);
    assertThat(text(shop.charges(subscription).get(1), "status", "failure_code"))
        .isEqualTo("failed cancelled");
  }

  @Test
  void aMethodAddedDuringDunningIsTriedWithTheNextRetry() {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-03");
    shop.api()
        .post(
            "/v1/payment-methods",
            Map.of(
                "customer_id", customerOf(subscription), "processor_id", processor, "token", "ok"));

    shop.advanceTo("2027-05-05T01:00");

    assertThat(text(latestInvoice(subscription), "status", "dunning.retry_count"))
        .isEqualTo("paid 2");
    assertThat(gateway.taken()).containsExactly(1000L, 1000L);
  }

  @Test
  void oneRunSettlesAllThatAnOutageLeftUnknown() {
    String price = shop.monthlyPrice(1000);
    IntStream.range(0, 15).forEach(n -> shop.subscribe(gateway.customer(shop, "ok"), price));
    gateway.setDown(true);
    shop.advanceTo("2027-05-02");
    reconcile();
    gateway.setDown(false);

    reconcile();

    assertThat(gateway.taken()).hasSize(30);
    assertThat(flagged()).isEmpty();
  }

  @Test
  void aLateSuccessPaysTheInvoiceOnceTheRetryBesideItFails() {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-01T01:00");
    String declined = gateway.lastCharge().key();
    gateway.payWith(shop, customerOf(subscription), "pending");
    shop.advanceTo("2027-05-02");
    gateway.set(declined, "succeeded", 1000);
    reconcile();
    gateway.set(gateway.lastCharge().key(), "failed", 1000);

    reconcile();
    shop.advanceTo("2027-05-31");

    assertThat(gateway.charges()).hasSize(3);
    assertThat(text(latestInvoice(subscription), "status", "paid_amount_atom"))
        .isEqualTo("paid 1000");
    assertThat(text(shop.api().get("/v1/customers/" + customerOf(subscription)), "balances.USD"))
        .isEqualTo("0");
  }

  @Test
  void aChargeThatOutrunsACancellationIsRecordedAndShown() {
    String subscription = renewingWith("ok", 1000);
    CompletableFuture<Void> answers = gateway.holdAnswers();
    shop.api().post("/v1/test-clock/advance", Map.of("to", "2027-05-01T01:00:00Z"));
    soon().until(() -> gateway.charges().size() == 2);

    shop.api()
        .post(
            "/v1/subscriptions/" + subscription + "/cancel",
            Map.of("refund_option", "cancel_unpaid"));
    answers.complete(null);
    shop.advanceTo("2027-07-01");

    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("cancelled");
    assertThat(text(latestInvoice(subscription), "status")).isEqualTo("paid");
    assertThat(gateway.taken()).containsExactly(1000L, 1000L);
    assertThat(flagged()).containsExactly("paid_after_cancellation");
  }

  @Test
  void aPendingChargeThatFailsUnannouncedStartsOneDunningCycle() {
    String subscription = renewingWith("pending", 1000);
    shop.advanceTo("2027-05-03");
    gateway.set(gateway.lastCharge().key(), "failed", 1000);

    assertThat(reconcile()).containsExactly("charge_settled");
    assertThat(reconcile()).isEmpty();

    assertThat(text(latestInvoice(subscription), "dunning.started_at", "dunning.retry_count"))
        .isEqualTo("2027-05-03 0");
    assertThat(shop.events("invoice.payment_failed")).hasSize(1);
    assertThat(text(shop.subscription(subscription), "status", "failure_count"))
        .isEqualTo("past_due 1");
  }

  @Test
  void anOutageIsNoDecline() {
    String subscription = renewingWith("ok", 1000);
    gateway.setDown(true);
    shop.advanceTo("2027-05-31");
    assertThat(reconcile()).contains("charge_unknown", "not_compared");
    assertThat(text(shop.subscription(subscription), "status", "failure_count"))
        .isEqualTo("active 0");
    assertThat(text(latestInvoice(subscription), "status", "attempt_count", "dunning"))
        .isEqualTo("open 1 null");

    gateway.setDown(false);
    reconcile();

    assertThat(
            table(
                deployed().operator().list("/v1/findings?account_id=" + shop.id()),
                "kind",
                "status"))
        .as("what the first run met stays on its record")
        .contains("charge_unknown resolved", "not_compared resolved");
    assertThat(gateway.taken()).containsExactly(1000L, 1000L);
    assertThat(text(latestInvoice(subscription), "status", "attempt_count")).isEqualTo("paid 1");
  }

  @Test
  void moneyForAClosedInvoiceGoesToTheBalance() {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-01T01:00");
    shop.api().post("/v1/invoices/" + text(latestInvoice(subscription), "id") + "/void", Map.of());
    gateway.set(gateway.lastCharge().key(), "succeeded", 1000);

    assertThat(reconcile()).containsExactly("surplus_payment");
    assertThat(reconcile()).isEmpty();

    assertThat(text(latestInvoice(subscription), "status")).isEqualTo("void");
    assertThat(text(shop.api().get("/v1/customers/" + customerOf(subscription)), "balances.USD"))
        .isEqualTo("1000");

    shop.api().post("/v1/payments/refunds", Map.of("charge_id", gateway.lastCharge().key()));
    assertThat(text(shop.api().get("/v1/customers/" + customerOf(subscription)), "balances.USD"))
        .isEqualTo("0");
  }

  @Test
  void aDeclineThatTookTheMoneyAfterAllPaysItsOpenInvoice() {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-01T01:00");
    gateway.set(gateway.lastCharge().key(), "succeeded", 1000);

    reconcile();
    shop.advanceTo("2027-05-31");

    assertThat(gateway.charges()).hasSize(2);
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
  }

  @ParameterizedTest
  @CsvSource({"succeeded, 900, amount_mismatch", "failed, 1000, charge_mismatch"})
  void aChargeThatTheProcessorSeesOtherwiseNeedsAPerson(
      String status, long amount, String finding) {
    String subscription = renewingWith("ok", 1000);
    gateway.set(gateway.lastCharge().key(), status, amount);

    assertThat(reconcile()).containsExactly(finding);
    reconcile();
    assertThat(flagged()).containsExactly(finding);
    assertThat(text(latestInvoice(subscription), "status", "paid_amount_atom"))
        .isEqualTo("paid 1000");
  }

  @Test
  void workThatHasGoneMissingIsQueuedAgain() throws SQLException {
    String subscription = renewingWith("soft", 1000);
    shop.advanceTo("2027-05-01T01:00");
    gateway.payWith(shop, customerOf(subscription), "ok");
    try (Connection database = DriverManager.getConnection(deployed().jdbcUrl());
        PreparedStatement lose =
            database.prepareStatement(
                "delete from due_work where account_id = ? and kind in ('subscription', 'dunning')")) {
      lose.setString(1, shop.id());
      assertThat(lose.executeUpdate()).isEqualTo(2);
    }

    assertThat(reconcile()).containsExactly("work_queued", "work_queued");
    shop.advanceTo("2027-06-02");

    assertThat(gateway.taken()).containsExactly(1000L, 1000L, 1000L);
  }
}
