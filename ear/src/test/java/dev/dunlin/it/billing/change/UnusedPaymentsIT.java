package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 2028 has 8784 hours. Its renewal is declined, and dunning cancels after 865 of them. */
class UnusedPaymentsIT extends ChangeFixture {
  private static final long TEN_AN_HOUR = 87840;
  private static final String AFTERWARDS = "2029-02-01";

  @ParameterizedTest
  @ValueSource(strings = {"cancel_and_uncollectible", "cancel_and_open"})
  void whatTheBalancePaidForLaterTimeReturnsToIt(String end) {
    TestSubscription story = paidFromBalance(87740);
    story.shop().api().patch("/v1/account", Map.of("dunning_end_behavior", end));
    story.shop().api().patch("/v1/customers/" + story.customer(), Map.of("email", "a@example.com"));

    story.on(AFTERWARDS);

    assertThat(story.shows("status", "cancelled_at")).isEqualTo("cancelled 2028-02-06T01:00:00Z");
    assertThat(balance(story)).isEqualTo(87740 - 8650);
    assertThat(totals(story)).containsExactly("87840 paid", "87840 paid");
    assertThat(notes(story)).endsWith("79190 100 79090");
    assertThat(ledger(story, "deferred_revenue")).isZero();
    assertThat(ledger(story, "bad_debt")).isZero();
    String last = text(story.shop().api().list("/v1/emails").get(0), "id");
    assertThat(text(story.shop().api().get("/v1/emails/" + last), "text").replaceAll("\\s+", " "))
        .contains("has been cancelled, and nothing more is due")
        .doesNotContain("Amount due", "still settle");
  }

  @Test
  void aPaidUpgradeReturnsLessAllTheTimeThatWasUsed() {
    TestSubscription story = withPaidAddOn();

    story.on(AFTERWARDS);

    assertThat(story.shows("status")).isEqualTo("cancelled");
    assertThat(balance(story)).isEqualTo(87600 - 8410 - 865);
    assertThat(notes(story)).containsExactly("7919 7919 0", "79190 0 79190");
    assertThat(totals(story)).containsExactly("8784 paid", "8784 paid", "87600 paid");
    assertThat(ledger(story, "deferred_revenue")).isZero();
  }

  @Test
  void whatWasGivenBackAlreadyIsNotGivenAgain() {
    TestSubscription story = withPaidAddOn();
    story
        .shop()
        .api()
        .post(
            "/v1/payments/refunds",
            Map.of("invoice_id", text(story.invoice(2), "id"), "amount_atom", 70000));

    story.on(AFTERWARDS);

    assertThat(balance(story)).isEqualTo(17600 - 8410 - 865);
  }

  @Test
  void taxGoesBackWithTheTime() {
    Sandbox shop = shop("2027-01-01");
    String vat = shop.api().create("/v1/tax-rates", json("{'name':'VAT','percent':20}"));
    TestSubscription story = declining(shop, TEN_AN_HOUR, Map.of("tax_rate_ids", List.of(vat)));
    story.credit(0, 50000);

    story.on(AFTERWARDS);

    assertThat(balance(story)).isEqualTo(60000 - 10380);
  }

  @Test
  void aCustomerWhoHasPaidNoMoreThanTheyUsedGetsNothing() {
    TestSubscription story = paidFromBalance(8650);

    story.on(AFTERWARDS);

    assertThat(totals(story)).containsExactly("87840 paid", "87840 uncollectible");
    assertThat(notes(story)).hasSize(1);
    assertThat(balance(story)).isZero();
  }

  @Test
  void aPendingUpgradeIsBilledOnlyForTheTimeThatWasUsed() {
    TestSubscription story = paidFromBalance(87740);
    story.on("2028-01-02");
    resize(story, 3, "");

    story.on(AFTERWARDS);

    assertThat(balance(story)).isEqualTo(87740 - 8650 - 2 * 8410);
    assertThat(pendingAmounts(story)).isEmpty();
    assertThat(totals(story)).containsExactly("87840 paid", "87840 paid", "16820 paid");
  }

  @Test
  void aPendingDowngradeLowersTheValueOfTheTimeThatWasUsed() {
    TestSubscription story = paidFromBalance(5000);
    story.on("2028-01-02");
    story.swapTo(story.shop().price(8784, "USD", "year", 1), "create_prorations");

    story.on(AFTERWARDS);

    assertThat(balance(story)).isEqualTo(5000 - 240 - 841);
    assertThat(pendingAmounts(story)).isEmpty();
  }

  @Test
  void aCreditOnTheRenewalItselfCountsAsPayment() {
    TestSubscription story = declining(shop("2027-01-01"), TEN_AN_HOUR, Map.of());
    story
        .shop()
        .api()
        .create(
            "/v1/invoice-items",
            json(
                "{'customer_id':'%s','subscription_id':'%s','amount_atom':-87740}",
                story.customer(), story.id()));

    story.on(AFTERWARDS);

    assertThat(balance(story)).isEqualTo(87740 - 8650);
    assertThat(totals(story)).containsExactly("87840 paid", "100 paid", "-79090 paid");
  }

  @Test
  void theAuditFindsBothKindsThatWereKeptUntilTheUnusedTimeIsCredited() {
    TestSubscription fromBalance = paidFromBalance(87740);
    TestSubscription withAddOn = withPaidAddOn();
    for (TestSubscription story : List.of(fromBalance, withAddOn)) {
      story.on("2028-02-01");
      story.post("/cancel", "{'refund_option':'none'}");
      Database.of(deployed())
          .run(
              "update subscription set arrangements = jsonb_set(arrangements::jsonb, '{cancellation,reason}', '\"dunning_exhausted\"')::text where id = ?",
              story.id());
      assertThat(violations(story)).contains("paid_time_is_kept");
    }

    fromBalance.credit(1, 80000);
    assertThat(violations(fromBalance)).contains("paid_time_is_kept");
    fromBalance.credit(1, 400);
    withAddOn.credit(2, 80400);
  }

  private TestSubscription paidFromBalance(long atoms) {
    TestSubscription story = declining(shop("2027-01-01"), TEN_AN_HOUR, Map.of());
    story.credit(0, atoms);
    return story;
  }

  private TestSubscription withPaidAddOn() {
    TestSubscription story = declining(shop("2027-01-01"), 8784, Map.of());
    story.on("2028-01-02");
    story.payWith("tok_ok");
    add(
        story,
        story.shop().price(TEN_AN_HOUR, "USD", "year", 1),
        ",'payment_behavior':'only_if_paid'");
    story.payWith("tok_insufficient_funds");
    return story;
  }

  private static TestSubscription declining(Sandbox shop, long atoms, Map<String, ?> fields) {
    TestSubscription story = subscribe(shop, "tok_ok", shop.price(atoms, "USD", "year", 1), fields);
    story.payWith("tok_insufficient_funds");
    return story;
  }

  private static List<String> notes(TestSubscription story) {
    return table(
        story.shop().oldestFirst("/v1/credit-notes"),
        "total_amount_atom",
        "due_reduction_amount_atom",
        "balance_amount_atom");
  }

  private static List<String> violations(TestSubscription story) {
    return deployed()
        .operator()
        .get("/v1/audit?account_id=" + story.shop().id())
        .findValuesAsString("invariant");
  }

  /** Its balance at the end of the month of the cancellation. */
  private static long ledger(TestSubscription story, String account) {
    return story
        .shop()
        .api()
        .get("/v1/reports/ledger?from=2028-02-01&to=2028-03-01")
        .required("data")
        .valueStream()
        .filter(row -> text(row, "ledger_account").equals(account))
        .mapToLong(row -> row.required("closing_atom").asLong())
        .sum();
  }
}
