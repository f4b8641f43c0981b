package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Tax on invoices, prorations and refunds. */
class TaxIT extends PricingFixture {
  private final String vat = taxRate("VAT", "20");

  @Test
  void aPriceThatIncludesTaxCostsWhatItSays() throws Exception {
    String price =
        create(
            "prices",
            "{'product_id':'%s','currency':'USD','unit_amount_atom':1000,'billing_interval':'month','tax_inclusive':true}",
            create("products", "{'name':'Plan'}"));
    JsonNode invoice =
        subscribe(shop, "tok_ok", price, Map.of("tax_rate_ids", List.of(vat))).invoice(0);

    assertThat(sums(invoice)).isEqualTo("1000 0 167 1000");
    assertThat(printed("invoices/" + text(invoice, "id"), "inclusive-invoice"))
        .contains("Total $10.00 Includes VAT 20% on $8.33 $1.67");
  }

  @Test
  void severalRatesAreBrokenDownAfterTheDiscountAndBeforeTheBalance() throws Exception {
    String customer = shop.customer("tok_ok");
    paid(draft(customer, "", -500));
    String draft =
        draft(
            customer,
            json(
                ",'tax_rate_ids':['%s','%s'],'coupon_id':'%s'",
                vat, taxRate("City tax", "8.875"), coupon("'percent_off':10")),
            10_000);
    String reduced = create("tax-rates", "{'name':'Reduced VAT','percent':5,'inclusive':true}");
    create(
        "invoice-items",
        "{'invoice_id':'%s','amount_atom':2100,'description':'Handbook','tax_rate_ids':['%s']}",
        draft,
        reduced);
    create(
        "invoice-items",
        "{'invoice_id':'%s','amount_atom':1000,'description':'Postage','tax_rate_ids':[]}",
        draft);

    JsonNode invoice = paid(draft);

    assertThat(
            each(
                invoice,
                "taxes",
                "name",
                "percent",
                "inclusive",
                "taxable_amount_atom",
                "amount_atom"))
        .containsExactly(
            "VAT 20 false 9000 1800",
            "City tax 8.875 false 9000 799",
            "Reduced VAT 5 true 1800 90");
    assertThat(sums(invoice)).isEqualTo("13100 1310 2689 14389");
    assertThat(text(invoice, "balance_applied_atom", "paid_amount_atom")).isEqualTo("500 13889");
    assertThat(printed("invoices/" + draft, "taxed-invoice"))
        .contains("VAT 20% on $90.00 $18.00 City tax 8.875% on $90.00 $7.99 Total $143.89");
  }

  @Test
  void anExemptOrReverseChargeCustomerPaysNoTax() throws Exception {
    TestSubscription story = subscribed(1000, Map.of("tax_rate_ids", List.of(vat)));
    shop.advanceTo("2027-05-01T00:30");
    patch("customers/" + story.customer(), "{'tax_exempt':'reverse_charge'}");
    shop.advanceTo("2027-05-02");
    patch("customers/" + story.customer(), "{'tax_exempt':'exempt'}");
    shop.advanceTo("2027-06-02");

    assertThat(table(shop.invoices(story.id()), "tax_exempt", "total_amount_atom"))
        .containsExactly("none 1200", "reverse_charge 1000", "exempt 1000");
    assertThat(printed("invoices/" + text(story.invoice(1), "id"), "reverse-charge-invoice"))
        .contains("Reverse charge");
  }

  @Test
  void timeIsGivenBackWithTheTaxThatItWasBilledAt() {
    TestSubscription upgraded = subscribed(1000, Map.of("tax_rate_ids", List.of(vat)));
    TestSubscription cancelled =
        subscribed(
            3000, Map.of("tax_rate_ids", List.of(vat), "coupon_id", coupon("'percent_off':50")));
    shop.advanceTo("2027-04-16");
    upgraded.patch("", "{'tax_rate_ids':['%s']}", taxRate("New VAT", "10"));

    upgraded.swapTo(shop.monthlyPrice(2000), "create_prorations");
    cancelled.post("/cancel", "{'refund_option':'prorated'}");

    JsonNode preview = shop.api().get(upgraded.path() + "/preview");
    shop.advanceTo("2027-05-02");
    assertThat(each(upgraded.invoice(1), "lines", "amount_atom", "tax_amount_atom"))
        .containsExactly("2000 200", "-500 -100", "1000 100");
    assertThat(sums(preview)).isEqualTo(sums(upgraded.invoice(1)));
    assertThat(cancelled.refunds()).containsExactly("900 succeeded");
    assertThat(totals(cancelled)).containsExactly(1800L);
  }

  @Test
  void aCancellationSetsPendingProrationsAgainstTheRefundAndLeavesNoTaxOver() {
    TestSubscription story =
        subscribed(
            3000,
            Map.of(
                "tax_rate_ids",
                List.of(vat),
                "coupon_id",
                coupon("'percent_off':50,'duration':'forever'")));
    shop.advanceTo("2027-04-16");
    story.swapTo(shop.monthlyPrice(6000), "create_prorations");
    shop.advanceTo("2027-04-21");

    story.post("/cancel", "{'refund_option':'prorated'}");

    // Of the 1800 paid, 900 is kept for 15 days of the old plan, and 600 for 5 of the new.
    assertThat(story.refunds()).containsExactly("300 succeeded");
    assertThat(each(story.invoice(1), "lines", "total_amount_atom"))
        .containsExactly("-900", "1800", "-1200", "300");
    assertThat(text(story.invoice(1), "tax_amount_atom", "total_amount_atom")).isEqualTo("0 0");
  }

  @Test
  void anInactiveRateStaysWhereItIsSet() {
    TestSubscription story = subscribed(1000, Map.of("tax_rate_ids", List.of(vat)));
    patch("tax-rates/" + vat, "{'status':'inactive'}");
    story.patch("", "{'net_d':5}");

    assertThat(sums(shop.api().get(story.path() + "/preview"))).isEqualTo("1000 0 200 1200");
    assertRefused(
        subscribed(1000, Map.of()).send("PATCH", "", "{'tax_rate_ids':['%s']}", vat),
        400,
        "tax_rate_ids[0]");
    assertRefused(send("PATCH", "tax-rates/" + vat, "{'percent':21}"), 400, "percent");
  }
}
