package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.data.Shop;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * The shared server cannot be put on hold, so here the recover job runs before billing catches up.
 */
@Order(1)
class RestoreIT extends GatewayFixture {
  private final Shop seller = new Shop(shop);

  @Test
  void renewalsAndTheirRefundsAreAdoptedAndTheirOldKeysAreUsedFromThenOn() throws SQLException {
    declareReferences();
    String steady = renewingWith("ok", 1000);
    String ending = renewingWith("ok", 3100);
    seller.post(
        "subscriptions/" + ending + "/schedule-cancellation",
        "{'cancel_at':'2027-05-11T00:00:00Z','refund_option':'prorated'}");
    AccountBackup backup = AccountBackup.of(shop);
    shop.advanceTo("2027-06-02");
    refund(steady, 1, 100);
    refund(steady, 0, 70);
    List<FakeGateway.Entry> charges = gateway.charges();
    backup.restore();

    assertThat(recover()).containsExactly("refund_adopted");
    shop.advanceTo("2027-06-02");

    assertThat(gateway.charges()).isEqualTo(charges);
    assertThat(refunded()).containsExactly(2100L, 100L, 70L);
    assertThat(table(shop.charges(steady), "status", "refunded_amount_atom"))
        .containsExactly("succeeded 70", "succeeded 100", "succeeded 0");
    assertThat(table(shop.charges(ending), "status", "refunded_amount_atom"))
        .containsExactly("succeeded 0", "succeeded 2100");
    assertThat(table(shop.invoices(steady), "status")).containsExactly("paid", "paid", "paid");
    assertThat(flagged()).isEmpty();

    String june = gateway.lastCharge().key();
    assertThat(gateway.request(june).required("reference").asString())
        .isEqualTo(steady + "-period-20270601T000000Z");
    refund(steady, 2, 30);
    assertThat(text(gateway.request(gateway.refunds().get(3).key()), "charge_key")).isEqualTo(june);
    gateway.notify(
        "evt_1",
        "dispute.updated",
        june,
        Map.of("dispute", Map.of("id", "dp_1", "status", "open", "amount_atom", 500)));
    seller.awaitInbound();
    assertThat(table(shop.api().list("/v1/disputes"), "charge_id"))
        .containsExactly(text(shop.charges(steady).get(2), "id"));
    assertThat(reconcile()).isEmpty();

    shop.advanceTo("2027-07-02");
    assertThat(gateway.taken()).hasSize(charges.size() + 1);
  }

  @Test
  void anInvoiceThatWasDeclinedAndPaidLaterIsPaidWithNoDunning() throws SQLException {
    declareReferences();
    String inDunning = renewingWith("soft", 700);
    shop.advanceTo("2027-04-02");
    String paidLater = renewingWith("soft", 1000);
    String neverPaid = renewingWith("hard", 300);
    shop.advanceTo("2027-05-01T12:00");
    AccountBackup backup = AccountBackup.of(shop);
    shop.advanceTo("2027-05-02T12:00");
    for (String subscription : List.of(inDunning, paidLater)) {
      String method = gateway.payWith(shop, customerOf(subscription), "ok");
      seller.post(
          "invoices/" + text(latestInvoice(subscription), "id") + "/pay",
          "{'payment_method_id':'%s'}",
          method);
    }
    List<FakeGateway.Entry> charges = gateway.charges();
    backup.restore();

    assertThat(recover()).contains("charge_adopted");
    assertThat(text(latestInvoice(inDunning), "status")).isEqualTo("paid");
    shop.advanceTo("2027-05-10");

    assertThat(gateway.charges()).isEqualTo(charges);
    assertThat(table(shop.charges(paidLater), "status")).containsExactly("succeeded", "succeeded");
    assertThat(table(shop.charges(neverPaid), "status", "failure_code"))
        .containsExactly("succeeded null", "failed stolen_card");
    assertThat(text(shop.subscription(inDunning), "status")).isEqualTo("active");
    assertThat(shop.api().list("/v1/emails?customer_id=" + customerOf(paidLater))).isEmpty();
  }

  @Test
  void aRenewalThatTookMoreLeavesASurplusAndOneThatTookLessWaitsForAPerson() throws SQLException {
    declareReferences();
    String more = renewingWith("ok", 1000);
    String less = renewingWith("ok", 2000);
    AccountBackup backup = AccountBackup.of(shop);
    addToNextInvoice(more, 500);
    addToNextInvoice(less, -400);
    shop.advanceTo("2027-05-02");
    backup.restore();

    recover();
    shop.advanceTo("2027-05-02");

    assertThat(text(shop.charges(more).get(1), "status", "amount_atom", "surplus_amount_atom"))
        .isEqualTo("succeeded 1500 500");
    assertThat(text(latestInvoice(more), "status")).isEqualTo("paid");
    assertThat(text(shop.charges(less).get(1), "status")).isEqualTo("pending");
    assertThat(flagged()).containsExactlyInAnyOrder("surplus_payment", "charge_held");

    JsonNode invoice = latestInvoice(less);
    seller.post(
        "credit-notes",
        "{'invoice_id':'%s','lines':[{'invoice_line_id':'%s','amount_atom':400}]}",
        text(invoice, "id"),
        text(invoice, "lines.0.id"));
    assertThat(text(seller.post("invoices/" + text(invoice, "id") + "/pay", "{}"), "status"))
        .isEqualTo("paid");
    assertThat(gateway.taken()).containsExactlyInAnyOrder(1000L, 2000L, 1500L, 1600L);
    soon().until(this::flagged, List.of("surplus_payment")::equals);
  }

  @Test
  void aRequestThatIsRepeatedWithItsKeyAdoptsItsPaymentOnce() throws SQLException {
    declareReferences();
    String customer = gateway.customer(shop, "ok");
    String price = shop.monthlyPrice(1000);
    String existing = shop.subscribe(customer, shop.monthlyPrice(400));
    String item = text(shop.subscription(existing), "items.0.id");
    Runnable requests =
        () -> {
          shop.api()
              .withHeader("Idempotency-Key", "order")
              .post(
                  "/v1/payment-intents",
                  Map.of("customer_id", customer, "amount_atom", 250, "currency", "USD"));
          shop.api()
              .withHeader("Idempotency-Key", "sign-up")
              .post(
                  "/v1/subscriptions",
                  Map.of("customer_id", customer, "items", List.of(Map.of("price_id", price))));
          changeQuantity(existing, item, 2);
        };
    AccountBackup backup = AccountBackup.of(shop);
    requests.run();
    assertThat(gateway.taken()).containsExactly(400L, 250L, 1000L, 400L);
    backup.restore();

    recover();
    requests.run();
    assertThat(gateway.taken()).hasSize(4);
    assertThat(table(shop.api().list("/v1/charges"), "status"))
        .hasSize(4)
        .containsOnly("succeeded");

    changeQuantity(existing, item, 3);
    assertThat(gateway.taken()).containsExactly(400L, 250L, 1000L, 400L, 400L);
  }

  @Test
  void aLostChangeIsReportedAndHoldsTheRenewalThatItMayHavePaidFor() throws SQLException {
    declareReferences();
    String changed = renewingWith("ok", 1000);
    String moved = renewingWith("ok", 2000);
    String resumed = renewingWith("ok", 3100);
    String price = shop.monthlyPrice(5000);
    Runnable changePlan =
        () ->
            seller.post(
                "subscriptions/" + changed + "/change-plan",
                "{'items':[{'price_id':'%s'}],'effective':'now'}",
                price);
    AccountBackup backup = AccountBackup.of(shop);
    seller.post(
        "subscriptions/" + moved + "/reschedule-billing",
        "{'next_billing_date':'2027-04-25T00:00:00Z','create_proration':false}");
    seller.post(
        "subscriptions/" + resumed + "/pause", "{'resumption_date':'2027-05-03T00:00:00Z'}");
    shop.advanceTo("2027-04-20");
    changePlan.run();
    shop.advanceTo("2027-05-04");
    List<FakeGateway.Entry> charges = gateway.charges();
    backup.restore();

    assertThat(recover()).hasSize(3).containsOnly("payment_not_adopted");
    shop.advanceTo("2027-05-04");

    assertThat(gateway.charges()).isEqualTo(charges);
    assertThat(flagged()).filteredOn("charge_held"::equals).hasSize(3);

    // Once a renewal has been charged all the same, the old payment is no longer a safe match.
    seller.post("charges/" + text(shop.charges(changed).get(1), "id") + "/release", "{}");
    changePlan.run();
    assertThat(table(shop.charges(changed), "status"))
        .containsExactly("succeeded", "succeeded", "pending");
    assertThat(gateway.charges()).hasSize(charges.size() + 1);

    // Nor is it once a person has used it to settle a renewal.
    seller.post(
        "invoices/" + text(latestInvoice(moved), "id") + "/pay", "{'paid_out_of_band':true}");
    seller.post(
        "subscriptions/" + moved + "/reschedule-billing",
        "{'next_billing_date':'2027-05-25T00:00:00Z','create_proration':false}");
    shop.advanceTo("2027-05-26");
    assertThat(table(shop.charges(moved), "status"))
        .containsExactly("succeeded", "failed", "pending");
  }

  @Test
  void anUpgradeThatIsRepeatedLaterAndAnExtraChargeWithItsNonceAreAdopted() throws SQLException {
    declareReferences();
    String subscription = renewingWith("ok", 3000);
    String item = text(shop.subscription(subscription), "items.0.id");
    String extra = "subscriptions/" + subscription + "/charge";
    AccountBackup backup = AccountBackup.of(shop);
    changeQuantity(subscription, item, 2);
    seller.post(extra, "{'amount_atom':450,'charge_nonce':0}");
    backup.restore();

    assertThat(recover()).containsExactly("payment_not_adopted");
    shop.advanceTo("2027-04-02");
    seller.post(extra, "{'amount_atom':450,'charge_nonce':0}");
    seller.post(extra, "{'amount_atom':450,'charge_nonce':1}");
    changeQuantity(subscription, item, 2);
    recover();

    assertThat(flagged()).containsExactly("surplus_payment");
    assertThat(table(shop.charges(subscription), "status", "amount_atom", "surplus_amount_atom"))
        .containsExactly(
            "succeeded 3000 0", "succeeded 450 0", "succeeded 450 0", "succeeded 3000 100");
    assertThat(gateway.taken()).containsExactly(3000L, 3000L, 450L, 450L);
  }

  @Test
  void aRenewalAfterTheRestoreIsHeldWhileALostChangeIsReported() throws SQLException {
    Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(40));
    Sandbox live = Sandbox.frozenAt(deployed(), start.toString().substring(0, 10));
    live.api().patch("/v1/account", Map.of("invoice_finalization_delay_seconds", 0));
    gateway.connect(live, Map.of("capabilities", List.of("references")));
    String changed = live.subscribe(gateway.customer(live, "ok"), live.monthlyPrice(1000));
    String steady = live.subscribe(gateway.customer(live, "ok"), live.monthlyPrice(2000));
    String price = live.monthlyPrice(5000);
    AccountBackup backup = AccountBackup.of(live);
    new Shop(live)
        .post(
            "subscriptions/" + changed + "/change-plan",
            "{'items':[{'price_id':'%s'}],'effective':'now'}",
            price);
    int before = gateway.taken().size();
    backup.restore();
    live.runJob("recover", Map.of());

    // The account joins the real clock, as one that was restored before these renewals.
    try (Connection connection = Database.of(deployed()).begin()) {
      Database.run(
          connection,
          "update account set frozen_time = null, restored_at = created_at where id = ?",
          live.id());
      connection.commit();
    }

    soon()
        .until(
            () -> table(live.charges(steady), "status"), List.of("succeeded", "succeeded")::equals);
    soon()
        .until(
            () ->
                table(
                    deployed()
                        .operator()
                        .list("/v1/findings?status=needs_attention&account_id=" + live.id()),
                    "kind"),
            kinds -> kinds.contains("charge_held"));
    assertThat(gateway.taken()).hasSize(before + 1);
  }

  @Test
  void aCheckoutThatARestoreHasOpenedAgainAdoptsItsPayment() throws SQLException {
    declareReferences();
    String customer = gateway.customer(shop, "ok");
    String method = text(shop.api().get("/v1/customers/" + customer), "default_payment_method_id");
    JsonNode session =
        seller.post(
            "checkout/sessions",
            "{'customer_id':'%s','processor_id':'%s','line_items':[{'price_id':'%s'}]}",
            customer,
            processor,
            shop.monthlyPrice(1000));
    Runnable buy =
        () -> {
          deployed()
              .anonymous()
              .withHeader("Content-Type", "application/x-www-form-urlencoded")
              .send("POST", text(session, "url"), "card=" + method);
          soon()
              .until(
                  () ->
                      text(
                          shop.api().get("/v1/checkout/sessions/" + text(session, "id")), "status"),
                  "completed"::equals);
        };
    AccountBackup backup = AccountBackup.of(shop);
    buy.run();
    backup.restore();

    recover();
    buy.run();

    assertThat(gateway.taken()).containsExactly(1000L);
  }

  @Test
  void whatBecameOfEarlierChargesIsEntered() throws SQLException {
    declareReferences();
    String authorized =
        text(
            pay(gateway.customer(shop, "ok"), 900, Map.of("capture_method", "manual")).json(),
            "id");
    String inFlight = text(pay(gateway.customer(shop, "pending"), 800, Map.of()).json(), "id");
    String inFlightKey = gateway.lastCharge().key();
    String returned = renewingWith("ok", 700);
    String returnedKey = gateway.lastCharge().key();
    String cancelled = renewingWith("ok", 600);
    AccountBackup backup = AccountBackup.of(shop);
    seller.post("payment-intents/" + authorized + "/capture", "{'amount_atom':500}");
    gateway.set(inFlightKey, "succeeded", 800);
    gateway.set(returnedKey, "failed", 700);
    seller.post("subscriptions/" + cancelled + "/cancel", "{'refund_option':'full'}");
    backup.restore();

    recover();

    assertThat(
            text(
                shop.api().get("/v1/payment-intents/" + authorized),
                "status",
                "amount_received_atom"))
        .isEqualTo("succeeded 500");
    assertThat(text(shop.api().get("/v1/payment-intents/" + inFlight), "status"))
        .isEqualTo("succeeded");
    assertThat(text(latestInvoice(returned), "status")).isEqualTo("open");
    assertThat(flagged()).containsExactlyInAnyOrder("payment_returned", "refund_not_adopted");

    seller.post("subscriptions/" + cancelled + "/cancel", "{'refund_option':'full'}");
    assertThat(table(shop.api().list("/v1/payments/refunds"), "status"))
        .containsExactly("succeeded");
    assertThat(refunded()).containsExactly(600L);
    soon().until(this::flagged, List.of("payment_returned")::equals);
  }

  @Test
  void whatAGatewayCannotTellIsHeldUntilAPersonReleasesOrSettlesIt() {
    String paid = renewingWith("ok", 1000);
    String unpaid = renewingWith("ok", 2000);
    assertThat(gateway.request(gateway.lastCharge().key()).propertyNames())
        .containsExactly("amount_atom", "capture", "currency", "key", "token");
    shop.advanceTo("2027-05-01T00:30");

    assertThat(recover()).containsExactly("no_references");
    shop.advanceTo("2027-05-02");
    String refund = text(refund(paid, 0, 100), "id");
    String unwanted = text(refund(paid, 0, 200), "id");
    reconcile();

    assertThat(gateway.taken()).hasSize(2);
    assertThat(refunded()).isEmpty();
    assertThat(flagged())
        .containsExactlyInAnyOrder(
            "no_references", "charge_held", "charge_held", "refund_held", "refund_held");
    assertThat(
            deployed()
                .operator()
                .list("/v1/findings?status=needs_attention&account_id=" + shop.id()))
        .filteredOn(finding -> text(finding, "kind").endsWith("_held"))
        .extracting(
            finding ->
                deployed()
                    .operator()
                    .send("POST", "/v1/findings/" + text(finding, "id") + "/resolve", Map.of())
                    .status())
        .containsOnly(409);

    seller.post(
        "invoices/" + text(latestInvoice(paid), "id") + "/pay", "{'paid_out_of_band':true}");
    seller.post("payments/refunds/" + unwanted + "/cancel", "{}");
    assertThat(text(seller.post("payments/refunds/" + refund + "/release", "{}"), "status"))
        .isEqualTo("succeeded");
    JsonNode held = shop.charges(unpaid).get(1);
    ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);
    ConsoleAnswer page = console.get("payments/" + text(held, "payment_intent_id"));
    console.submit(console.send(page.link("Release"), null), Map.of());

    assertThat(gateway.taken()).containsExactly(1000L, 2000L, 2000L);
    assertThat(refunded()).containsExactly(100L);
    assertThat(post("/v1/charges/" + text(held, "id") + "/release", Map.of()).status())
        .isEqualTo(409);
    soon().until(this::flagged, List.of("no_references")::equals);
    shop.advanceTo("2027-06-02");
    assertThat(gateway.taken()).hasSize(5);
  }

  @Test
  void nothingIsSentWhileAGatewayDoesNotSayWhatItHas() {
    declareReferences();
    String subscription = renewingWith("ok", 1000);
    recover();
    gateway.refuseLists(true);

    shop.advanceTo("2027-05-02");
    assertThat(recover()).contains("charge_unknown");
    assertThat(gateway.taken()).hasSize(1);

    gateway.refuseLists(false);
    recover();
    soon().until(() -> text(latestInvoice(subscription), "status"), "paid"::equals);
    assertThat(gateway.taken()).hasSize(2);
    assertThat(flagged()).isEmpty();
  }

  @Test
  void theNextExecutionResolvesWhatOneCouldNotCompare() {
    declareReferences();
    refund(renewingWith("ok", 1000), 0, 100);
    gateway.setDown(true);
    recover();
    assertThat(flagged()).filteredOn("not_compared"::equals).hasSize(2);

    gateway.setDown(false);
    recover();

    assertThat(flagged()).isEmpty();
  }

  private void declareReferences() {
    shop.api().patch("/v1/processors/" + processor, Map.of("capabilities", List.of("references")));
  }

  /** Returns the kinds of its findings. */
  private List<String> recover() {
    return table(
        shop.runJob("recover", Map.of()).required("findings").valueStream().toList(), "kind");
  }

  private JsonNode refund(String subscription, int charge, long atoms) {
    return seller.post(
        "payments/refunds",
        "{'charge_id':'%s','amount_atom':%d}",
        text(shop.charges(subscription).get(charge), "id"),
        atoms);
  }

  private List<Long> refunded() {
    return gateway.refunds().stream().map(FakeGateway.Entry::amountAtom).toList();
  }

  private void addToNextInvoice(String subscription, long atoms) {
    seller.post(
        "invoice-items",
        "{'customer_id':'%s','subscription_id':'%s','amount_atom':%d,'currency':'USD'}",
        customerOf(subscription),
        subscription,
        atoms);
  }

  private void changeQuantity(String subscription, String item, int quantity) {
    shop.api()
        .patch(
            "/v1/subscriptions/" + subscription + "/items",
            Map.of(
                "items",
                List.of(Map.of("id", item, "quantity", quantity)),
                "proration_behavior",
                "always_invoice"));
  }
}
