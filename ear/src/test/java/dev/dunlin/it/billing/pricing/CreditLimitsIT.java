package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.billing.TestSubscription;
import dev.dunlin.it.payment.FakeGateway;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Credit notes, refunds, prorations and late usage together give back what is owed, once. */
class CreditLimitsIT extends PricingFixture {
  @ParameterizedTest
  @ValueSource(strings = {"always_invoice", "create_prorations"})
  void aNoteDoesNotGiveBackWhatADowngradeHas(String behavior) {
    TestSubscription story =
        subscribed(10_000, Map.of("tax_rate_ids", List.of(taxRate("VAT", "20"))));
    story.on("2027-04-16");
    story.swapTo(shop.monthlyPrice(1000), behavior);

    ApiResponse whole = creditLine(story.invoice(0), 0);
    JsonNode rest = creditAll(story.invoice(0));
    story.post("/cancel", "{}");

    assertThat(text(whole.json(), "error.param", "error.data.creditable_amount_atom"))
        .isEqualTo("lines 6600");
    assertThat(sums(rest)).isEqualTo("5500 0 1100 6600");
    assertThat(story.refunds()).containsExactly("6600 succeeded");
    assertThat(text(get("customers/" + story.customer()), "balances.USD")).isEqualTo("5400");
  }

  @Test
  void whatIsLeftIsCreditedExactlyEvenIfNoAmountWithItsTaxComesToThat() {
    TestSubscription story =
        subscribed(1000, Map.of("tax_rate_ids", List.of(taxRate("VAT", "20"))));
    post("payments/refunds", "{'invoice_id':'%s','amount_atom':597}", text(story.invoice(0), "id"));

    assertThat(sums(creditAll(story.invoice(0)))).isEqualTo("503 0 100 603");
  }

  @Test
  void aNoteOnUsageTakesNothingFromThePeriodsOwnRefund() {
    TestSubscription story = subscribed(3100, Map.of());
    String meter = meterOn(story, "sum");
    use(story, meter, 50, "2027-04-01");
    story.on("2027-05-11");
    assertThat(creditLine(story.invoice(1), 1).status()).isEqualTo(201);

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly("5000 succeeded", "2100 succeeded");
  }

  @Test
  void aNoteOnUsageTakesNothingFromADowngradesCredit() {
    TestSubscription story = subscribed(3100, Map.of());
    use(story, meterOn(story, "sum"), 50, "2027-04-01");
    story.on("2027-05-11");
    assertThat(creditLine(story.invoice(1), 1).status()).isEqualTo(201);

    story.swapTo(shop.monthlyPrice(310), "always_invoice");

    assertThat(story.lines(2)).containsExactly(-2100L, 210L);
  }

  @Test
  void lateUsageThatADraftWillTakeIsNotPreviewedOnTheInvoiceAfterIt() {
    TestSubscription story = subscribed(1000, Map.of());
    String meter = meterOn(story, "sum");
    story.on("2027-05-01T00:30");
    use(story, meter, 5, "2027-04-20");

    JsonNode preview = shop.api().get(story.path() + "/preview");
    story.on("2027-05-02");

    assertThat(text(preview, "total_amount_atom")).isEqualTo("1000");
    assertThat(totals(story)).containsExactly(1000L, 1500L);
  }

  @Test
  void aCancellationDoesNotCreditWhatAPendingRefundIsGivingBack() {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(shop, Map.of());
      gateway.startRefundsAs("pending");
      String customer = gateway.customer(shop, "ok");
      TestSubscription story =
          new TestSubscription(shop, customer, shop.subscribe(customer, shop.monthlyPrice(1000)));
      post(
          "payments/refunds",
          "{'invoice_id':'%s','amount_atom':700}",
          text(story.invoice(0), "id"));

      story.post("/cancel", "{'refund_option':'full'}");

      assertThat(story.refunds()).containsExactly("700 pending", "300 pending");
      assertThat(story.balances()).isEqualTo("{}");
    }
  }

  @Test
  void aNoteWhoseRefundFailsStandsAndCanBeRefundedOnceMore() {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(shop, Map.of());
      gateway.startRefundsAs("failed");
      String customer = gateway.customer(shop, "ok");
      TestSubscription story =
          new TestSubscription(shop, customer, shop.subscribe(customer, shop.monthlyPrice(1000)));
      creditAll(story.invoice(0));
      gateway.startRefundsAs("succeeded");

      story.post("/cancel", "{'refund_option':'full'}");
      post("payments/refunds", "{'invoice_id':'%s'}", text(story.invoice(0), "id"));

      assertThat(story.refunds()).containsExactly("1000 failed", "1000 succeeded");
      assertThat(story.balances()).isEqualTo("{}");
    }
  }

  @Test
  void lateUsageIsCreditedAtWhatItWasBilledAt() {
    TestSubscription story = subscribed(0, Map.of("tax_rate_ids", List.of(taxRate("VAT", "20"))));
    String meter = meterOn(story, "last");
    story.patch("", "{'coupon_id':'%s'}", coupon("'percent_off':75,'duration':'once'"));
    use(story, meter, 10, "2027-04-01");
    story.on("2027-05-02");

    use(story, meter, 2, "2027-04-20");
    story.post("/cancel", "{}");

    assertThat(sums(story.invoice(1))).isEqualTo("1000 750 50 300");
    assertThat(sums(story.invoice(2))).isEqualTo("-200 0 -40 -240");
    assertThat(text(creditAll(story.invoice(1)), "total_amount_atom")).isEqualTo("60");
  }

  @ParameterizedTest
  @CsvSource({"full,3100", "prorated,3000"})
  void aChargeInFlightAtACancellationIsRefundedOnceItSucceeds(String option, long refund) {
    TestSubscription story = subscribed(3100, Map.of());
    story.payWith("tok_pending");
    story.on("2027-05-02");

    story.post("/cancel", "{'refund_option':'%s'}", option);
    assertThat(story.refunds()).isEmpty();
    story.on("2027-05-04");

    patiently().until(story::refunds, List.of(refund + " pending")::equals);
  }

  @Test
  void anUpgradeInFlightAtACancellationLeavesOnlyTheUsedTimePaidFor() {
    TestSubscription story = subscribed(3000, Map.of());
    story.payWith("tok_pending");
    story.on("2027-04-16");
    story.swapTo(shop.monthlyPrice(6000), "always_invoice");
    story.on("2027-04-17");

    story.post("/cancel", "{'refund_option':'prorated'}");
    story.on("2027-04-19");

    // Of 4500, 15 days at 100 and one at 200 are kept.
    patiently().until(story::refunds, List.of("1400 succeeded", "1400 pending")::equals);
  }

  private String meterOn(TestSubscription story, String aggregation) {
    String meter = create("meters", "{'name':'Calls','aggregation':'%s'}", aggregation);
    String price =
        create(
            "prices",
            "{'product_id':'%s','currency':'USD','billing_interval':'month','unit_amount_atom':100,'meter_id':'%s'}",
            create("products", "{'name':'Calls'}"),
            meter);
    story.patch("/items", "{'items':[{'price_id':'%s'}]}", price);
    return meter;
  }

  private void use(TestSubscription story, String meter, long quantity, String day) {
    String event =
        json(
            "{'id':'%s','meter_id':'%s','customer_id':'%s','quantity':%d,'timestamp':'%sT00:00:00Z'}",
            UUID.randomUUID(), meter, story.customer(), quantity, day);
    assertThat(text(post("usage-events", "{'events':[%s]}", event), "accepted_count"))
        .isEqualTo("1");
  }

  private JsonNode creditAll(JsonNode invoice) {
    return post("credit-notes", "{'invoice_id':'%s','settlement':'refund'}", text(invoice, "id"));
  }

  private ApiResponse creditLine(JsonNode invoice, int line) {
    return send(
        "POST",
        "credit-notes",
        "{'invoice_id':'%s','lines':[{'invoice_line_id':'%s'}],'settlement':'refund'}",
        text(invoice, "id"),
        text(invoice, "lines." + line + ".id"));
  }
}
