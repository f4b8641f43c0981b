package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.BillingFixture;
import dev.dunlin.it.billing.TestSubscription;
import dev.dunlin.it.console.ConsoleAnswer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A subscription's forms say all that they will do, and do nothing else. */
class PromisedFormsIT extends BillingFixture {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");
  private final Sandbox shop = audited(fixture.shop());
  private final TestSubscription story =
      subscribe(shop, "tok_ok", shop.monthlyPrice(3000), Map.of());
  private final String path = "subscriptions/" + story.id();

  @Test
  void aConfirmationAfterAColleaguesChangeShowsTheNewAmountFirst() {
    story.on("2027-04-16");
    ConsoleAnswer previewed =
        fixture.preview(
            "$30.00 USD is charged now",
            path + "/items",
            "items[0].quantity",
            "3",
            "proration_behavior",
            "always_invoice");
    story.patch("", "{'tax_rate_ids':['%s']}", vat());

    ConsoleAnswer again = fixture.console().submit(previewed, Map.of()).expect(409);

    assertThat(again.text()).contains("terms have changed", "$39.00 USD is charged now");
    assertThat(story.shows("items.0.quantity")).isEqualTo("1");
    story.on("2027-04-16T00:10");
    fixture.confirm(again);
    assertThat(fixture.table("charges", "amount_atom")).containsExactly("3000", "3900");
  }

  @Test
  void theItemsFormKeepsAQuantityThatAColleagueChanged() {
    story.on("2027-04-16");
    String larger = shop.monthlyPrice(5000);
    ConsoleAnswer previewed =
        fixture.preview(
            "$10.00 USD is charged now",
            path + "/items",
            "items[0].price_id",
            larger,
            "proration_behavior",
            "always_invoice");
    story.patch(
        "/items",
        "{'items':[{'id':'%s','quantity':4}],'proration_behavior':'always_invoice'}",
        story.item());

    ConsoleAnswer again = fixture.console().submit(previewed, Map.of()).expect(409);

    assertThat(again.text()).contains("terms have changed", "$40.00 USD is charged now");
    fixture.confirm(again);
    assertThat(story.shows("items.0.price_id", "items.0.quantity")).isEqualTo(larger + " 4");
  }

  @Test
  void theEditFormWritesOnlyWhatWasChanged() {
    String vat = vat();
    ConsoleAnswer opened = fixture.console().get(path + "/edit");
    story.patch("", "{'tax_rate_ids':['%s'],'collection_method':'send_invoice'}", vat);

    fixture.console().submit(opened, Map.of("description", "Main")).expect(200);

    assertThat(story.shows("description", "collection_method", "tax_rate_ids.0"))
        .isEqualTo("Main send_invoice " + vat);
  }

  @Test
  void refusalsAreWordedForThePage() {
    assertThat(
            fixture
                .send(path + "/reschedule", "next_billing_date", "2027-03-01T00:00")
                .errorOf("next_billing_date"))
        .startsWith("Next renewal must be in the future")
        .endsWith("1 Apr 2027, 00:00.");

    story.payWith("tok_insufficient_funds");
    story.on("2027-05-05");

    assertThat(fixture.send(path + "/pause").expect(409).text())
        .contains("is past due, so it cannot be paused");
  }

  @Test
  void aNewSubscriptionIsHeldToItsPreviewToo() {
    String coupon = shop.api().create("/v1/coupons", Map.of("name", "Half", "percent_off", 50));
    ConsoleAnswer previewed =
        fixture.preview(
            "$10.00 USD is charged now",
            "subscriptions/new?customer_id=" + story.customer(),
            "items[0].price_id",
            shop.monthlyPrice(1000));
    shop.api().patch("/v1/customers/" + story.customer(), Map.of("coupon_id", coupon));

    ConsoleAnswer again = fixture.console().submit(previewed, Map.of()).expect(409);

    assertThat(again.text()).contains("$5.00 USD is charged now");
    story.on("2027-04-01T00:20");
    fixture.confirm(again);
    assertThat(fixture.table("charges", "amount_atom")).containsExactly("3000", "500");
  }

  @Test
  void aProrationsLinesAddUpAndAreExplainedInDays() {
    story.patch("", "{'tax_rate_ids':['%s']}", vat());
    story.on("2027-05-17T12:00");

    assertThat(
            fixture
                .preview(
                    "Subtotal $14.03 VAT 20% $2.81 Total $16.84",
                    path + "/items", "items[0].quantity", "2")
                .text())
        .contains(
            "-$14.03", "30.00 × 14.5 ÷ 31", "The next invoice is for $88.84 USD, on 1 Jun 2027")
        .doesNotContain("before discounts", "seconds");
  }

  @Test
  void cancelAndPauseNameTheInvoiceThatTheyVoid() {
    shop.payWith(story.customer(), "tok_insufficient_funds");
    story.on("2027-05-01T00:10");

    assertThat(fixture.console().get(path).text())
        .contains("Draft invoice, issued on 1 May 2027, 01:00");
    fixture.preview("The draft invoice for $30.00 USD is voided", path + "/pause");
    fixture.preview("The draft invoice for $30.00 USD is voided", path + "/cancel", "_when", "now");
    story.on("2027-05-02");
    fixture.preview(
        "$30.00 USD stays owed on invoice INV-000002", path + "/cancel", "_when", "now");
    fixture.confirm(
        fixture.preview(
            "Invoice INV-000002, for $30.00 USD, is voided",
            path + "/cancel",
            "_when",
            "now",
            "refund_option",
            "cancel_unpaid"));
    assertThat(fixture.table("invoices", "status")).containsExactly("paid", "void");
  }

  @Test
  void aCancellationOnADateInTheDraftHourNamesTheRenewal() {
    story.on("2027-05-01T00:10");

    ConsoleAnswer previewed =
        fixture.preview(
            "$30.00 USD is still billed",
            path + "/cancel",
            "_when",
            "date",
            "cancel_at",
            "2027-05-12T00:00",
            "refund_option",
            "prorated");

    assertThat(previewed.text())
        .contains("until 12 May 2027. Any refund is worked out then.")
        .doesNotContain("is voided");
  }

  @Test
  void aRefundIsExplainedBesideAFinalInvoiceForUsage() {
    story.patch("/items", "{'items':[{'price_id':'%s'}]}", shop.meteredPrice(10));
    String meter = shop.api().list("/v1/meters").get(0).required("id").asString();
    Map<String, ?> use =
        Map.of("id", "a", "meter_id", meter, "customer_id", story.customer(), "quantity", 70);
    shop.api().post("/v1/usage-events", Map.of("events", List.of(use)));
    story.on("2027-04-16");

    ConsoleAnswer previewed =
        fixture.preview(
            "$15.00 USD is refunded",
            path + "/cancel",
            "_when",
            "now",
            "refund_option",
            "prorated");

    assertThat(previewed.text()).contains("$7.00 USD is charged now", "30.00 × 15 ÷ 30");
  }

  @Test
  void aMeterWithNoPriceForTheNewIntervalIsNamedInASentence() {
    story.patch("/items", "{'items':[{'price_id':'%s'}]}", shop.meteredPrice(10));
    String yearly = shop.price(30_000, "USD", "year", 1);

    assertThat(fixture.send(path + "/change-plan", "items[0].price_id", yearly).expect(400).text())
        .contains("The items must include a price for the meter");
  }

  @Test
  void aPlanForThePeriodsEndIsNamedWithItsPriceAndFollowsAPause() {
    fixture.confirm(
        fixture.preview(
            "It changes to Plan 30000, at $300.00 USD / year, on 1 May 2027.",
            path + "/change-plan",
            "items[0].price_id",
            shop.price(30_000, "USD", "year", 1)));
    story.post("/pause", "{}");
    story.on("2027-06-10");

    assertThat(fixture.console().get(path).text())
        .contains("$300.00 USD / year, when billing resumes.");
  }

  @Test
  void aPeriodThatHasEndedIsNotOfferedToCancelAt() {
    story.post("/pause", "{}");
    assertThat(fixture.console().get(path + "/cancel").text()).contains("At the end of the period");
    story.on("2027-06-10");

    assertThat(fixture.console().get(path + "/cancel").text())
        .doesNotContain("At the end of the period");
    fixture.preview("Ended 10 Jun 2027", path + "/cancel");
  }

  @Test
  void whatCannotBeDoneIsNotOfferedOrClaimed() {
    assertThat(fixture.send(path + "/keep").expect(409).text()).contains("nothing to call off");

    story.payWith("tok_requires_action");
    story.changePlan(shop.monthlyPrice(5000), "now");

    assertThat(fixture.console().get(path).text())
        .contains("once that is paid for", "Cancel subscription")
        .doesNotContain("Change items", "Change plan", "Move the next renewal");
  }

  private String vat() {
    return shop.api().create("/v1/tax-rates", Map.of("name", "VAT", "percent", 20));
  }
}
