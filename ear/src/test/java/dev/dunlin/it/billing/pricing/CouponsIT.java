package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.billing.TestSubscription.assertWrongState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.billing.TestSubscription;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Coupons on subscriptions, customers, invoices and lines. */
class CouponsIT extends PricingFixture {
  @Test
  void eachDurationLastsAsLongAsItSays() {
    TestSubscription once = with(coupon("'percent_off':10"));
    TestSubscription months =
        with(coupon("'percent_off':10,'duration':'repeating','duration_in_months':2"));
    TestSubscription periods =
        with(
            coupon(
                "'amount_off_atom':300,'currency':'usd','duration':'repeating','duration_in_periods':3"));
    TestSubscription forever = with(coupon("'percent_off':12.5,'duration':'forever'"));

    shop.advanceTo("2027-07-02");

    assertThat(totals(once)).containsExactly(900L, 1000L, 1000L, 1000L);
    assertThat(totals(months)).containsExactly(900L, 900L, 1000L, 1000L);
    assertThat(totals(periods)).containsExactly(700L, 700L, 700L, 1000L);
    assertThat(totals(forever)).containsExactly(875L, 875L, 875L, 875L);
    assertThat(Stream.of(once, months, periods).map(story -> story.shows("coupon_id")))
        .containsOnly("null");
    assertThat(shop.events("customer.discount.deleted")).hasSize(3);
    assertThat(shop.events("coupon.redeemed")).hasSize(10);
    assertThat(
            table(
                shop.oldestFirst("/v1/redemptions?subscription_id=" + months.id()),
                "amount_discounted_atom",
                "currency",
                "invoice_id"))
        .containsExactly(
            "100 USD " + text(months.invoice(0), "id"), "100 USD " + text(months.invoice(1), "id"));
    assertThat(table(shop.api().list("/v1/coupons"), "times_redeemed")).containsOnly("1");
  }

  @Test
  void aCreditIsForWhatWasPaidAndAChargeGetsOnlyARunningDiscount() {
    TestSubscription once = subscribed(10_000, Map.of("coupon_id", coupon("'percent_off':20")));
    TestSubscription forever =
        subscribed(10_000, Map.of("coupon_id", coupon("'percent_off':20,'duration':'forever'")));
    TestSubscription fixed =
        subscribed(
            10_000,
            Map.of(
                "coupon_id",
                coupon("'amount_off_atom':1000,'currency':'USD','duration':'forever'")));
    String larger = shop.monthlyPrice(20_000);
    shop.advanceTo("2027-04-16");

    Stream.of(once, forever, fixed).forEach(story -> story.swapTo(larger, "always_invoice"));

    assertThat(once.lines(1)).containsExactly(-4000L, 10_000L);
    assertThat(sums(once.invoice(1))).isEqualTo("6000 0 0 6000");
    assertThat(sums(forever.invoice(1))).isEqualTo("6000 2000 0 4000");
    assertThat(sums(fixed.invoice(1))).isEqualTo("5500 500 0 5000");
    forever.post("/cancel", "{'refund_option':'prorated'}");
    assertThat(forever.refunds()).containsExactly("4000 succeeded", "4000 succeeded");
  }

  @Test
  void theMostSpecificDiscountAppliesAndNoneStack() {
    String customer = shop.customer("tok_ok");
    String price = shop.monthlyPrice(1000);
    TestSubscription earlier =
        new TestSubscription(shop, customer, shop.subscribe(customer, price));
    patch(
        "customers/" + customer,
        "{'coupon_id':'%s'}",
        coupon("'percent_off':10,'duration':'forever'"));
    TestSubscription own =
        new TestSubscription(
            shop,
            customer,
            shop.subscribe(
                customer,
                price,
                Map.of("coupon_id", coupon("'percent_off':20,'duration':'forever'"))));
    shop.advanceTo("2027-05-01T00:30");
    String renewal = text(own.invoice(1), "id");
    patch("invoices/" + renewal, "{'coupon_id':'%s'}", coupon("'percent_off':30"));
    create(
        "invoice-items",
        "{'invoice_id':'%s','amount_atom':500,'coupon_id':'%s'}",
        renewal,
        coupon("'percent_off':40"));
    shop.advanceTo("2027-05-02");
    own.patch("", "{'coupon_id':''}");
    shop.advanceTo("2027-06-02");

    assertThat(each(own.invoice(1), "lines", "discount_amount_atom", "discount.scope"))
        .containsExactly("300 invoice", "200 line");
    assertThat(totals(own)).containsExactly(800L, 1000L, 900L);
    assertThat(totals(earlier)).containsExactly(1000L, 900L, 900L);
    assertWrongState(send("PATCH", "invoices/" + renewal, "{'coupon_id':null}"), "paid");
  }

  @Test
  void anAmountOffIsSplitOverTheLinesOfItsProducts() {
    String customer = shop.customer("tok_ok");
    JsonNode invoice =
        paid(
            draft(
                customer,
                json(",'coupon_id':'%s'", coupon("'amount_off_atom':1000,'currency':'USD'")),
                1000,
                1000,
                1000));
    String plan = shop.monthlyPrice(1000);
    String limited =
        coupon(
            "'amount_off_atom':5000,'currency':'USD','product_ids':['%s']",
            text(get("prices/" + plan), "product_id"));
    String subscription =
        create(
            "subscriptions",
            "{'customer_id':'%s','coupon_id':'%s','items':[{'price_id':'%s'},{'price_id':'%s'}]}",
            customer,
            limited,
            plan,
            shop.monthlyPrice(700));

    assertThat(each(invoice, "lines", "discount_amount_atom")).containsExactly("334", "333", "333");
    assertThat(each(shop.invoices(subscription).get(0), "lines", "total_amount_atom"))
        .containsExactly("0", "700");
  }

  @Test
  void yenAreNeverScaled() throws Exception {
    TestSubscription story =
        subscribe(
            shop,
            "tok_ok",
            shop.price(980, "JPY", "month", 1),
            Map.of("coupon_id", coupon("'percent_off':10")));

    assertThat(story.charges()).containsExactly("2027-04-01 882 succeeded");
    assertThat(printed("invoices/" + text(story.invoice(0), "id"), "discounted-invoice"))
        .contains("Sale: ¥98 off", "Total ¥882");
  }

  @Test
  void aCouponThatArrivesInTheDraftHourIsUsedOnceAndPreviewedRightly() {
    TestSubscription story = subscribed(1000, Map.of());
    TestSubscription prorated = subscribed(1000, Map.of());
    String half = coupon("'percent_off':50");
    shop.advanceTo("2027-05-01");
    story.patch("", "{'coupon_id':'%s'}", half);
    prorated.swapTo(shop.monthlyPrice(2000), "create_prorations");
    prorated.patch("", "{'coupon_id':'%s'}", half);

    assertThat(sums(story.invoice(1))).isEqualTo("1000 500 0 500");
    assertThat(sums(shop.api().get(story.path() + "/preview"))).isEqualTo("1000 0 0 1000");
    shop.advanceTo("2027-06-02");
    assertThat(totals(story)).containsExactly(1000L, 500L, 1000L);
    assertThat(totals(prorated)).containsExactly(1000L, 1000L, 2000L);
  }

  @Test
  void aDeclinedPlanChangeLeavesTheCouponUnspent() {
    TestSubscription story = subscribed(1000, Map.of());
    String coupon = coupon("'percent_off':50,'redemption_counting':'invoice','max_redemptions':1");
    story.patch("", "{'coupon_id':'%s'}", coupon);
    story.payWith("tok_insufficient_funds");

    assertThat(story.changePlan(shop.monthlyPrice(4000), "now").status()).isEqualTo(402);

    assertThat(story.shows("coupon_id")).isEqualTo(coupon);
    assertThat(text(get("coupons/" + coupon), "status", "times_redeemed")).isEqualTo("active 0");
    assertThat(sums(shop.api().get(story.path() + "/preview"))).isEqualTo("1000 500 0 500");
  }

  @Test
  void aTrialExtensionAddsDaysOrGivesATrial() {
    String fortnight = coupon("'trial_extension_days':14");
    TestSubscription extended =
        subscribed(1000, Map.of("coupon_id", fortnight, "trial_period_days", 7));
    TestSubscription given = with(fortnight);
    given.patch("", "{'coupon_id':'%s'}", fortnight);
    String customer = create("customers", "{'coupon_id':'%s'}", fortnight);

    assertThat(extended.shows("status", "trial_end")).isEqualTo("trialing 2027-04-22");
    assertThat(given.shows("trial_end")).isEqualTo("2027-04-29");
    assertThat(
            text(shop.subscription(shop.subscribe(customer, shop.monthlyPrice(1000))), "trial_end"))
        .isEqualTo("2027-04-15");
    assertThat(text(get("customers/" + customer), "coupon_id")).isEqualTo("null");
    assertWrongState(
        subscribed(1000, Map.of()).send("PATCH", "", "{'coupon_id':'%s'}", fortnight), "active");
    assertThat(text(get("coupons/" + fortnight), "times_redeemed")).isEqualTo("4");
  }

  @Test
  void onlyAnActiveCouponCanBeAttachedButDiscountsRunOn() {
    String expiring =
        coupon("'percent_off':10,'duration':'forever','redeem_by':'2027-04-10T00:00:00Z'");
    String single = coupon("'percent_off':10,'max_redemptions':1");
    String paused = coupon("'percent_off':10");
    TestSubscription story = with(expiring);
    with(single);
    patch("coupons/" + paused, "{'status':'inactive'}");
    shop.advanceTo("2027-04-11");

    Map.of("expired", expiring, "depleted", single, "inactive", paused)
        .forEach(
            (status, coupon) -> {
              assertThat(table(shop.api().list("/v1/coupons?status=" + status), "id", "status"))
                  .containsExactly(coupon + " " + status);
              ApiResponse refusal = send("POST", "customers", "{'coupon_id':'%s'}", coupon);
              assertRefused(refusal, 400, "coupon_id");
              assertThat(text(refusal.json(), "error.code")).isEqualTo("coupon_" + status);
            });
    assertWrongState(send("PATCH", "coupons/" + single, "{'status':'active'}"), "depleted");
    assertThat(text(patch("coupons/" + paused, "{'status':'active'}"), "status"))
        .isEqualTo("active");
    shop.api().delete("/v1/coupons/" + expiring);
    shop.advanceTo("2027-05-02");
    assertThat(totals(story)).containsExactly(900L, 900L);
  }

  @Test
  void aLimitOnInvoicesHoldsWhenManyAreFinalizedAtOnce() throws Exception {
    String coupon =
        coupon(
            "'percent_off':10,'duration':'forever','redemption_counting':'invoice','max_redemptions':9");
    List<TestSubscription> stories = IntStream.range(0, 6).mapToObj(i -> with(coupon)).toList();
    shop.advanceTo("2027-05-01T00:30");

    together(
        stories.stream()
            .<Callable<ApiResponse>>map(story -> () -> story.onInvoice(1, "/finalize", "{}"))
            .toList());

    assertThat(stories)
        .map(story -> totals(story).get(1))
        .containsExactlyInAnyOrder(900L, 900L, 900L, 1000L, 1000L, 1000L);
    assertThat(text(get("coupons/" + coupon), "status", "times_redeemed")).isEqualTo("depleted 9");
  }

  @Test
  void theAuditFindsACountThatIsWrong() throws SQLException {
    String coupon = coupon("'percent_off':10");
    String invoice = text(with(coupon).invoice(0), "id");

    query("update coupon set times_redeemed = 2 where id = ? returning id", coupon);
    query("update redemption set amount_atom = 99 where invoice_id = ? returning id", invoice);
    String violations =
        text(deployed().operator().get("/v1/audit?account_id=" + shop.id()), "violations");
    query("update coupon set times_redeemed = 1 where id = ? returning id", coupon);
    query("update redemption set amount_atom = 100 where invoice_id = ? returning id", invoice);

    assertThat(violations).contains(coupon, invoice);
  }

  private TestSubscription with(String coupon) {
    return subscribed(1000, Map.of("coupon_id", coupon));
  }
}
