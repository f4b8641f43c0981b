package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.billing.TestSubscription;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** No invoice holds a line that was taxed under another status than the one that it states. */
class TaxStatusIT extends PricingFixture {
  private static final String[] SHOWN = {
    "tax_exempt", "tax_amount_atom", "total_amount_atom", "balance_applied_atom"
  };

  private final String vat = taxRate("VAT", "20");
  private final String customer = shop.customer("tok_ok");

  @ParameterizedTest(name = "{0} to {1}, stored by 0.1.0: {2}")
  @CsvSource({
    "none,           reverse_charge, false, none 100 600 0,         reverse_charge 0 2000 0",
    "none,           reverse_charge, true,  none 100 600 0,         reverse_charge 0 2000 0",
    "reverse_charge, none,           false, reverse_charge 0 500 0, none 400 2400 0",
    "reverse_charge, none,           true,  reverse_charge 0 500 0, none 400 2400 0",
    "exempt,         reverse_charge, false, exempt 0 500 0,         reverse_charge 0 2000 0"
  })
  void aPendingProrationGoesOnItsOwnInvoiceAsPreviewed(
      String from, String to, boolean isFromTheRelease, String separate, String renewal) {
    TestSubscription story = halfwayAs(from, 1000);
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    if (isFromTheRelease) {
      Database.of(deployed())
          .run(
              "update invoice_item set line = (line::jsonb #- '{proration_details,proration_id}' #- '{tax_exempt}')::text where account_id = ?",
              shop.id());
    }
    become(to);

    assertThat(previewed(story)).containsExactly(separate, renewal);
    story.on("2027-05-02");
    assertThat(billedSinceTheFirst(story)).containsExactly(separate, renewal);
    assertThat(shown(shop.events("invoice.upcoming").get(0).required("data")))
        .containsExactly(separate, renewal);
    assertThat(text(story.invoice(1), "billing_reason", "period_start", "period_end", "status"))
        .isEqualTo("subscription_update 2027-04-16 2027-05-01 paid");
    assertThat(story.shows("latest_invoice_id")).isEqualTo(text(story.invoice(2), "id"));
  }

  @ParameterizedTest(name = "{0} to {1}")
  @CsvSource({
    "none,           reverse_charge, reverse_charge 0 2000 0, none 100 600 0",
    "reverse_charge, none,           none 400 2400 0,         reverse_charge 0 500 0"
  })
  void aProrationLeavesADraftInItsHour(String from, String to, String renewal, String separate) {
    TestSubscription story = halfwayAs(from, 1000);
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    story.on("2027-05-01T00:30");

    become(to);

    assertThat(text(story.invoice(1), "status")).isEqualTo("draft");
    assertThat(billedSinceTheFirst(story)).containsExactly(renewal, separate);
    story.on("2027-05-02");
    assertThat(billedSinceTheFirst(story)).containsExactly(renewal, separate);
    assertThat(table(shop.invoices(story.id()), "status")).containsOnly("paid");
    assertThat(table(shop.api().list("/v1/invoice-items"), "invoice_id"))
        .containsOnly(text(story.invoice(2), "id"));
  }

  @Test
  void aDraftThatTheReleaseLeftWithTwoStatusesIsPartedWhenItIsFinalized() {
    TestSubscription story = halfwayAs("reverse_charge", 1000);
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    story.on("2027-05-01T00:30");
    // Hidden from the change of status, the draft keeps its lines as it did in version 0.1.0.
    Database.of(deployed())
        .run("update invoice set pricing_fixed = true where customer_id = ?", customer);
    become("exempt");
    Database.of(deployed())
        .run(
            "update invoice set pricing_fixed = false, tax_exempt = 'EXEMPT', lines = replace(lines, ',\"tax_exempt\":\"reverse_charge\"', '') where id = ?",
            text(story.invoice(1), "id"));

    story.on("2027-05-02");

    assertThat(billedSinceTheFirst(story))
        .containsExactly("exempt 0 2000 0", "reverse_charge 0 500 0");
  }

  @Test
  void aCreditReachesTheBalanceBeforeTheRenewal() throws Exception {
    TestSubscription story = halfwayAs("none", 2000);
    story.swapTo(shop.monthlyPrice(1000), "create_prorations");
    become("reverse_charge");

    List<String> preview = previewed(story);
    story.on("2027-05-02");

    assertThat(billedSinceTheFirst(story))
        .containsExactly("none -100 -600 -600", "reverse_charge 0 1000 600")
        .isEqualTo(preview);
    assertThat(printed("invoices/" + text(story.invoice(1), "id"), "separate-invoice"))
        .contains("VAT 20%")
        .doesNotContain("Reverse charge");
    assertThat(printed("invoices/" + text(story.invoice(2), "id"), "renewal-beside-it"))
        .contains("Reverse charge")
        .doesNotContain("VAT 20%");
  }

  @ParameterizedTest(name = "{0} to {1}")
  @CsvSource({
    "none,           reverse_charge, none -100 -600 -600,        reverse_charge 0 1000 600",
    "reverse_charge, none,           reverse_charge 0 -500 -500, none 200 1200 500"
  })
  void aChangeUnderANewStatusCreditsUnderTheOldOne(
      String from, String to, String credit, String charge) {
    TestSubscription story = halfwayAs(from, 1000);
    become(to);
    String price = shop.monthlyPrice(2000);

    JsonNode preview =
        story.patch(
            "/items",
            "{'items':[{'id':'%s','price_id':'%s'}],'proration_behavior':'always_invoice','is_preview':true}",
            story.item(),
            price);
    story.swapTo(price, "always_invoice");

    assertThat(billedSinceTheFirst(story))
        .containsExactly(credit, charge)
        .isEqualTo(each(preview, "invoices", SHOWN));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"items, exempt 0 1000 0", "change-plan, exempt 0 2000 0"})
  void aChangeThatMustBePaidGetsItsCreditOnlyOnceItIs(String route, String charge) {
    TestSubscription story = halfwayAs("none", 1000);
    become("exempt");
    String price = shop.monthlyPrice(2000);
    story.payWith("tok_insufficient_funds");

    assertThat(upgradeIfPaid(story, route, price).status()).isEqualTo(402);
    story.on("2027-04-16T00:00:01");
    assertThat(table(shop.invoices(story.id()), "status")).containsExactly("paid", "void");
    assertThat(shop.api().list("/v1/invoice-items")).isEmpty();

    story.payWith("tok_ok");
    assertThat(upgradeIfPaid(story, route, price).status()).isEqualTo(200);
    story.on("2027-04-17");
    assertThat(billedSinceTheFirst(story)).containsExactly(charge, "none -100 -600 -600", charge);
    assertThat(story.balances()).isEqualTo("{\"USD\":600}");
    assertThat(shop.api().list("/v1/invoice-items?pending=true")).isEmpty();
  }

  @Test
  void aCreditHasTheStatusOfTheProrationThatItCredits() {
    TestSubscription story = halfwayAs("none", 1000);
    become("reverse_charge");
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    become("none");
    story.swapTo(shop.monthlyPrice(3000), "create_prorations");

    story.on("2027-05-02");

    assertThat(story.lines(1)).containsExactly(1000L, -1000L);
    assertThat(billedSinceTheFirst(story))
        .containsExactly("reverse_charge 0 0 0", "none 800 4800 0");
  }

  @Test
  void aCancellationBillsEachStatusApart() {
    TestSubscription story = halfwayAs("none", 1000);
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    create(
        "invoice-items",
        "{'customer_id':'%s','subscription_id':'%s','amount_atom':700}",
        customer,
        story.id());
    become("exempt");

    JsonNode preview = story.post("/cancel", "{'is_preview':true}");
    story.post("/cancel", "{}");

    assertThat(billedSinceTheFirst(story))
        .containsExactly("none 100 600 0", "exempt 0 700 0")
        .isEqualTo(each(preview, "invoices", SHOWN));
  }

  @Test
  void aDiscountOnASeparateInvoiceIsRedeemedThere() {
    TestSubscription story = halfwayAs("none", 1000);
    story.patch("", "{'coupon_id':'%s'}", coupon("'percent_off':10,'duration':'forever'"));
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    become("exempt");

    story.on("2027-05-02");

    assertThat(billedSinceTheFirst(story)).containsExactly("none 80 480 0", "exempt 0 1800 0");
    assertThat(table(shop.oldestFirst("/v1/redemptions"), "invoice_id"))
        .containsExactly(text(story.invoice(1), "id"), text(story.invoice(2), "id"));
  }

  @Test
  void aDeclinedSeparateInvoiceIsRetriedLikeAnyOther() {
    TestSubscription story = halfwayAs("none", 1000);
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    become("exempt");
    story.payWith("tok_insufficient_funds");
    story.on("2027-05-01T00:30");
    assertThat(table(shop.invoices(story.id()), "status")).containsExactly("paid", "open", "draft");

    story.payWith("tok_ok");
    story.on("2027-05-10");

    assertThat(table(shop.invoices(story.id()), "status")).containsExactly("paid", "paid", "paid");
    assertThat(story.shows("status")).isEqualTo("active");
  }

  @Test
  void theInvoiceThatEndsAPauseLeavesThemToTheNextRenewal() {
    TestSubscription story = halfwayAs("none", 1000);
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    story.post("/pause", "{'pause_behavior':'pause_immediately'}");
    become("exempt");
    story.on("2027-06-16");

    JsonNode preview = story.post("/resume", "{'is_preview':true}");
    story.post("/resume", "{}");
    assertThat(billedSinceTheFirst(story)).isEqualTo(each(preview, "invoices", SHOWN));
    story.on("2027-07-02");

    assertThat(billedSinceTheFirst(story))
        .containsExactly("exempt 0 1000 0", "none 100 600 0", "exempt 0 2000 0");
  }

  @Test
  void aProrationThatHadNoRateStaysOnTheRenewal() {
    TestSubscription story = subscribed(1000, Map.of());
    story.on("2027-04-16");
    story.swapTo(shop.monthlyPrice(2000), "create_prorations");
    patch("customers/" + story.customer(), "{'tax_exempt':'exempt'}");

    story.on("2027-05-02");

    assertThat(billedSinceTheFirst(story)).containsExactly("exempt 0 2500 0");
  }

  @ParameterizedTest(name = "billed as {0}")
  @ValueSource(strings = {"none", "reverse_charge"})
  void aCreditForLateUsageHasTheStatusThatTheUsageWasBilledUnder(String status) {
    become(status);
    String meter = create("meters", "{'name':'Calls'}");
    TestSubscription story =
        taxed(
            create(
                "prices",
                "{'product_id':'%s','currency':'USD','billing_interval':'month','meter_id':'%s','pricing_model':'volume',"
                    + "'tiers':[{'up_to':10,'unit_amount_atom':100},{'unit_amount_atom':50}]}",
                create("products", "{'name':'Calls'}"),
                meter));
    use(meter, 10);
    story.on("2027-05-02");
    use(meter, 5);
    become("exempt");

    List<String> preview = previewed(story);
    story.on("2027-06-02");

    assertThat(billedSinceTheFirst(story).subList(1, 3))
        .containsExactly(
            status.equals("none") ? "none -50 -300 -300" : "reverse_charge 0 -250 -250",
            "exempt 0 0 0")
        .isEqualTo(preview);
  }

  private static ApiResponse upgradeIfPaid(TestSubscription story, String route, String price) {
    return route.equals("items")
        ? story.send(
            "PATCH",
            "/items",
            "{'items':[{'id':'%s','price_id':'%s'}],'payment_behavior':'only_if_paid'}",
            story.item(),
            price)
        : story.send(
            "POST",
            "/change-plan",
            "{'items':[{'price_id':'%s'}],'effective':'now','proration_behavior':'credit_unused'}",
            price);
  }

  private void use(String meter, int quantity) {
    post(
        "usage-events",
        "{'events':[{'id':'u%d','customer_id':'%s','meter_id':'%s','quantity':%d,'timestamp':'2027-04-01T00:00:00Z'}]}",
        quantity,
        customer,
        meter,
        quantity);
  }

  private TestSubscription halfwayAs(String status, long atoms) {
    become(status);
    TestSubscription story = taxed(shop.monthlyPrice(atoms));
    story.on("2027-04-16");
    return story;
  }

  private TestSubscription taxed(String price) {
    return new TestSubscription(
        shop, customer, shop.subscribe(customer, price, Map.of("tax_rate_ids", List.of(vat))));
  }

  private void become(String status) {
    patch("customers/" + customer, "{'tax_exempt':'%s'}", status);
  }

  private List<String> previewed(TestSubscription story) {
    return shown(shop.api().get(story.path() + "/preview"));
  }

  private static List<String> shown(JsonNode preview) {
    List<String> all = new ArrayList<>(each(preview, "separate_invoices", SHOWN));
    all.add(text(preview, SHOWN));
    return all;
  }

  private List<String> billedSinceTheFirst(TestSubscription story) {
    return table(shop.invoices(story.id()).stream().skip(1).toList(), SHOWN);
  }
}
