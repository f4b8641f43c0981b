package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnpaidChangesIT extends ChangeFixture {
  private static final String NOW = ",'proration_behavior':'always_invoice'";

  @ParameterizedTest
  @ValueSource(strings = {"cancel_and_uncollectible", "unpaid_and_open"})
  void aDeclinedAddOnIsUndoneAndThePaidYearGoesOn(String end) {
    TestSubscription story = paidYear();
    story.shop().api().patch("/v1/account", Map.of("dunning_end_behavior", end));
    story
        .shop()
        .api()
        .patch("/v1/customers/" + story.customer(), Map.of("email", "billing@example.com"));
    String items = story.shows("items");
    add(story, yearly(story, 365), NOW);
    assertThat(story.shows("status")).isEqualTo("past_due");

    story.on("2027-04-01");
    assertThat(totals(story)).containsExactly("120000 paid", "334 void");
    assertThat(story.shows("status", "failure_count", "items")).isEqualTo("active 0 " + items);
    List<String> emails = emails(story);
    assertThat(emails)
        .noneMatch(email -> email.contains("cancelled") || email.contains("suspended"));
    assertThat(emails.get(0)).contains("the change to your subscription will be undone");
    assertThat(emails.get(emails.size() - 1))
        .contains("$3.34", "We have undone the change")
        .doesNotContain("Amount due");
  }

  @Test
  void seatsGoBackWithTheChangesThatBuildOnThemAndTheRestStays() {
    TestSubscription story = paidYear();
    book(story, yearly(story, 130000), 1);
    story
        .shop()
        .api()
        .create(
            "/v1/invoice-items",
            json(
                "{'customer_id':'%s','subscription_id':'%s','amount_atom':700}",
                story.customer(), story.id()));
    resize(story, 2, NOW);
    story.on("2027-02-05");
    resize(story, 3, NOW);
    resize(story, 4, "");
    add(story, yearly(story, 365), "");

    story.on("2027-04-01");
    assertThat(table(story.shop().invoices(story.id()), "status"))
        .containsExactly("paid", "void", "void");
    assertThat(quantities(story)).containsExactly("1", "1");
    assertThat(pendingAmounts(story)).containsExactly("700", "330");
    story.payWith("tok_ok");
    story.on("2028-01-02");
    assertThat(totals(story)).endsWith((130000 + 365 + 700 + 330) + " paid");
  }

  @Test
  void aChangeThatAPaidOneBuildsOnIsWrittenOff() {
    TestSubscription story = paidYear();
    resize(story, 2, NOW);
    resize(story, 3, NOW);
    story.onInvoice(2, "/pay", "{'paid_out_of_band':true}");

    story.on("2027-04-01");
    assertThat(table(story.shop().invoices(story.id()), "status"))
        .containsExactly("paid", "uncollectible", "paid");
    assertThat(story.shows("status", "items.0.quantity")).isEqualTo("active 3");
  }

  @Test
  void anUpgradeFromAFreePlanGoesBackToIt() {
    TestSubscription story = monthly("2027-04-01", 0);
    String free = story.shows("items");
    story.payWith("tok_insufficient_funds");
    story.swapTo(story.shop().monthlyPrice(1000), "always_invoice");
    story.on("2027-05-02");
    assertThat(totals(story)).containsExactly("0 paid", "1000 void", "0 paid");
    assertThat(story.shows("status", "items")).isEqualTo("active " + free);
  }

  @Test
  void anEarlierPeriodsInvoiceDoesNotEndAPaidOne() {
    TestSubscription story = monthly("2027-03-01", 3000);
    story.payWith("tok_insufficient_funds");
    story.on("2027-04-04");
    story.payWith("tok_ok");
    story.changePlan(yearly(story, 30000), "now");
    story.payWith("tok_insufficient_funds");

    story.on("2027-06-01");
    assertThat(totals(story)).containsExactly("3000 paid", "3000 uncollectible", "30000 paid");
    assertThat(story.shows("status")).isEqualTo("active");
  }

  @Test
  void aCreditThatHadItsOwnInvoiceForItsTaxIsTakenBackWithTheChange() {
    TestSubscription story = declinedUnderAnotherTaxStatus();
    Sandbox shop = story.shop();

    story.on("2027-04-01");

    assertThat(story.shows("status", "items.0.quantity")).isEqualTo("active 1");
    assertThat(table(shop.invoices(story.id()), "total_amount_atom", "status", "tax_exempt"))
        .containsExactly(
            "43800 paid none", "-40080 paid none", "66800 void reverse_charge", "40080 paid none");
    assertThat(balance(story)).isZero();
    story.on("2027-07-01");
    story.post("/cancel", "{'refund_option':'prorated'}");
    assertThat(story.refunds()).containsExactly("22080 succeeded");
  }

  @Test
  void voidingSuchAChangeTakesItsCreditBackToo() {
    TestSubscription story = declinedUnderAnotherTaxStatus();

    story.onInvoice(2, "/void", "{}");

    assertThat(totals(story))
        .containsExactly("43800 paid", "-40080 paid", "66800 void", "40080 paid");
    assertThat(balance(story)).isZero();
  }

  @Test
  void aCancellationThatVoidsSuchAChangeRefundsTheOldPlan() {
    TestSubscription story = declinedUnderAnotherTaxStatus();

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly("40080 succeeded");
    assertThat(balance(story)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2027-04-02", "2027-05-10"})
  void timeThatWasAddedToThePeriodOutlivesAChangeOnTheSameInvoice(String day) {
    TestSubscription story = monthly("2027-04-01", 3000);
    String items = story.shows("items");
    story.post(
        "/reschedule-billing",
        "{'next_billing_date':'2027-08-01T00:00:00Z','create_proration':true}");
    story.on(day);
    story.payWith("tok_insufficient_funds");
    add(story, story.shop().monthlyPrice(300), NOW);
    resize(story, 2, NOW);

    story.on("2027-07-01");

    assertThat(story.shows("status", "items")).isEqualTo("active " + items);
    assertThat(table(story.shop().invoices(story.id()), "status"))
        .containsExactly("paid", "void", "void");
    assertThat(pendingAmounts(story)).containsExactly("9200");
  }

  @Test
  void aChangeThatLaterExtraTimeWasPricedOnIsWrittenOff() {
    TestSubscription story = paidYear();
    resize(story, 2, NOW);
    story.post(
        "/reschedule-billing",
        "{'next_billing_date':'2028-02-01T00:00:00Z','create_proration':true}");

    story.on("2027-04-01");

    assertThat(table(story.shop().invoices(story.id()), "status"))
        .containsExactly("paid", "uncollectible");
    assertThat(story.shows("status", "items.0.quantity")).isEqualTo("active 2");
  }

  @Test
  void noEmailSaysThatAChangeWillBeUndoneAfterItsPeriod() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.shop().api().patch("/v1/customers/" + story.customer(), Map.of("email", "a@example.com"));
    story.on("2027-04-30T12:00");
    story.payWith("tok_insufficient_funds");
    resize(story, 2, NOW);

    story.on("2027-05-30");

    assertThat(emails(story)).isNotEmpty().noneMatch(email -> email.contains("undone"));
  }

  private static List<String> emails(TestSubscription story) {
    return story.shop().oldestFirst("/v1/emails").stream()
        .map(email -> story.shop().api().get("/v1/emails/" + text(email, "id")))
        .map(email -> text(email, "text").replaceAll("\\s+", " "))
        .toList();
  }

  /** Paid on 1 January. It is 1 February, and the card has begun to decline. */
  private TestSubscription paidYear() {
    Sandbox shop = shop("2027-01-01");
    TestSubscription story =
        subscribe(shop, "tok_ok", shop.price(120000, "USD", "year", 1), Map.of());
    story.on("2027-02-01");
    story.payWith("tok_insufficient_funds");
    return story;
  }

  private static String yearly(TestSubscription story, long atoms) {
    return story.shop().price(atoms, "USD", "year", 1);
  }

  private TestSubscription declinedUnderAnotherTaxStatus() {
    Sandbox shop = shop("2027-01-01");
    String vat = shop.api().create("/v1/tax-rates", json("{'name':'VAT','percent':20}"));
    TestSubscription story =
        subscribe(
            shop,
            "tok_ok",
            shop.price(36500, "USD", "year", 1),
            Map.of("tax_rate_ids", List.of(vat)));
    story.on("2027-02-01");
    shop.api().patch("/v1/customers/" + story.customer(), Map.of("tax_exempt", "reverse_charge"));
    story.payWith("tok_insufficient_funds");
    resize(story, 2, NOW);
    return story;
  }
}
