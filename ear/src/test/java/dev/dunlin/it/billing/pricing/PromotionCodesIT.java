package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Promotion codes, and the requests that coupons, codes and tax rates refuse. */
class PromotionCodesIT extends PricingFixture {
  @Test
  void couponsAndCodesCanBeMadeAndValidatedAsCurlSendsThem() {
    ApiClient form = shop.api().withHeader("Content-Type", "application/x-www-form-urlencoded");
    String customer = shop.customer("tok_ok");
    String one = create("products", "{'name':'Enterprise'}");
    String other = create("products", "{'name':'Enterprise, annual'}");

    JsonNode summer =
        form.post(
            "/v1/coupons",
            "name=Summer Sale 20%&discount_type=percent_off&percent_off=20&duration=repeating&duration_in_months=3&max_redemptions=100");
    form.post(
        "/v1/promotion-codes",
        "coupon_id=" + text(summer, "id") + "&code=SUMMER20&max_redemptions=50");
    JsonNode enterprise =
        form.post(
            "/v1/coupons",
            "name=Enterprise Discount&percent_off=15&duration=forever&product_ids[]="
                + one
                + "&product_ids[]="
                + other);
    JsonNode flat =
        deployed()
            .anonymous()
            .withHeader("X-Api-Key", shop.key())
            .post(
                "/v1/coupons",
                json(
                    "{'name':'Flat 10 EUR','amount_off_atom':1000,'currency':'EUR','duration':'once'}"));

    assertThat(text(summer, "name", "percent_off", "status", "times_redeemed"))
        .isEqualTo("Summer Sale 20% 20 active 0");
    assertThat(text(enterprise, "product_ids.0", "product_ids.1")).isEqualTo(one + " " + other);
    assertThat(text(flat, "discount_type", "amount_off_atom", "currency"))
        .isEqualTo("amount_off 1000 EUR");
    assertThat(
            text(
                form.post("/v1/promotion-codes/validate", "code=SUMMER20&customer_id=" + customer),
                "valid",
                "reason",
                "promotion_code.max_redemptions",
                "coupon.percent_off"))
        .isEqualTo("true null 50 20");
  }

  @Test
  void validatingAndRedeemingGiveTheSameReason() {
    String coupon = coupon("'percent_off':10");
    String price = shop.monthlyPrice(1000);
    code(coupon, "First", ",'first_time_only':true");
    code(coupon, "Large", ",'minimum_amount_atom':1001,'currency':'USD'");
    code(coupon, "Early", ",'expires_at':'2027-04-02T00:00:00Z'");
    code(coupon, "Single", ",'max_redemptions':1");
    code(coupon("'amount_off_atom':100,'currency':'EUR'"), "Euro", "");
    patch("promotion-codes/" + code(coupon, "Off", ""), "{'status':'inactive'}");
    String gone = coupon("'percent_off':10");
    code(gone, "Gone", "");
    shop.api().delete("/v1/coupons/" + gone);
    TestSubscription first = subscribe(shop, "tok_ok", price, Map.of("promotion_code", "fIRST"));
    first.patch("", "{'promotion_code':'single'}");
    shop.advanceTo("2027-04-03");
    List<List<JsonNode>> before = first.everything();

    Map.of(
            "first",
            "not_first_time",
            "large",
            "minimum_amount_not_met",
            "early",
            "code_expired",
            "single",
            "code_depleted",
            "euro",
            "currency_mismatch",
            "off",
            "code_inactive",
            "gone",
            "coupon_inactive",
            "nothing",
            "code_not_found")
        .forEach(
            (code, reason) -> {
              JsonNode check =
                  post(
                      "promotion-codes/validate",
                      "{'code':'%s','customer_id':'%s','amount_atom':1000,'currency':'USD'}",
                      code,
                      first.customer());
              ApiResponse refusal = subscribeWith(first.customer(), price, code);
              assertThat(text(check, "valid", "reason")).isEqualTo("false " + reason);
              assertRefused(refusal, 400, "promotion_code");
              assertThat(text(refusal.json(), "error.code")).isEqualTo(reason);
            });

    assertThat(totals(first)).containsExactly(900L);
    assertThat(first.everything()).isEqualTo(before);
  }

  @Test
  void limitsHoldExactlyUnderConcurrentUseAndARefusalChargesNothing() throws Exception {
    String coupon = coupon("'percent_off':10,'max_redemptions':5");
    String few = code(coupon, "FEW", ",'max_redemptions':3");
    code(coupon, "MANY", "");
    String price = shop.monthlyPrice(1000);

    assertThat(race(price, "few")).containsExactly(201, 201, 201, 400, 400, 400, 400, 400);
    assertThat(race(price, "many")).containsExactly(201, 201, 400, 400, 400, 400, 400, 400);

    assertThat(table(shop.api().list("/v1/charges"), "amount_atom")).hasSize(5).containsOnly("900");
    assertThat(text(get("coupons/" + coupon), "status", "times_redeemed")).isEqualTo("depleted 5");
    assertThat(shop.api().list("/v1/redemptions?promotion_code_id=" + few)).hasSize(3);
  }

  @Test
  void aCodeExistsOnceInAnyLetterCase() throws Exception {
    String coupon = coupon("'percent_off':10");

    assertThat(
            together(
                Stream.of("sale", "SALE", "Sale", "salE")
                    .<Callable<Integer>>map(
                        code ->
                            () ->
                                send(
                                        "POST",
                                        "promotion-codes",
                                        "{'coupon_id':'%s','code':'%s'}",
                                        coupon,
                                        code)
                                    .status())
                    .toList()))
        .containsExactlyInAnyOrder(201, 409, 409, 409);
  }

  @Test
  void aBadFieldIsNamedAndNothingIsStored() {
    TestSubscription story = subscribed(1000, Map.of());
    String euros = coupon("'amount_off_atom':100,'currency':'EUR'");
    String vat = taxRate("VAT", "20");
    String order =
        json(
            "'customer_id':'%s','items':[{'price_id':'%s'}]",
            story.customer(), shop.monthlyPrice(9_007_199_254_740_991L));
    List<List<JsonNode>> before = story.everything();

    """
    coupons         | percent_off          | 'name':'x'
    coupons         | percent_off          | 'name':'x','percent_off':0
    coupons         | percent_off          | 'name':'x','percent_off':101
    coupons         | percent_off          | 'name':'x','percent_off':10.00001
    coupons         | percent_off          | 'name':'x','percent_off':1e999999999
    coupons         | percent_off          | 'name':'x','percent_off':'ten'
    coupons         | amount_off_atom      | 'name':'x','percent_off':5,'amount_off_atom':5
    coupons         | amount_off_atom      | 'name':'x','amount_off_atom':9007199254740992,'currency':'USD'
    coupons         | currency             | 'name':'x','amount_off_atom':5
    coupons         | discount_type        | 'name':'x','percent_off':5,'discount_type':'amount_off'
    coupons         | duration_in_months   | 'name':'x','percent_off':5,'duration':'repeating'
    coupons         | duration_in_periods  | 'name':'x','percent_off':5,'duration_in_periods':2
    coupons         | max_redemptions      | 'name':'x','percent_off':5,'max_redemptions':0
    coupons         | redeem_by            | 'name':'x','percent_off':5,'redeem_by':'2027-03-01T00:00:00Z'
    promotion-codes | code                 | 'coupon_id':'EUROS','code':'two words'
    promotion-codes | currency             | 'coupon_id':'EUROS','minimum_amount_atom':5
    promotion-codes | currency             | 'coupon_id':'EUROS','currency':'USD'
    tax-rates       | percent              | 'name':'x','percent':-1
    tax-rates       | percent              | 'name':'x','percent':100.5
    tax-rates       | percent              | 'name':'x','percent':1e-999999999
    customers       | tax_exempt           | 'tax_exempt':'sometimes'
    subscriptions   | coupon_id            | ORDER,'coupon_id':'EUROS'
    subscriptions   | promotion_code       | ORDER,'coupon_id':'EUROS','promotion_code':'x'
    subscriptions   | tax_rate_ids         | ORDER,'tax_rate_ids':['VAT']
    subscriptions   | tax_rate_ids[1]      | ORDER,'tax_rate_ids':['VAT','VAT']
    """
        .replace("EUROS", euros)
        .replace("VAT", vat)
        .replace("ORDER", order)
        .lines()
        .map(row -> row.split(" *\\| ", 3))
        .forEach(row -> assertRefused(send("POST", row[0], "{%s}", row[2]), 400, row[1]));

    assertThat(story.everything()).isEqualTo(before);
  }

  @Test
  void anotherAccountsCouponsCodesAndRatesDoNotExist() {
    String coupon = coupon("'percent_off':10");
    code(coupon, "OURS", "");
    String rate = taxRate("VAT", "20");
    TestSubscription theirs = monthly("2027-04-01", 1000);

    assertRefused(theirs.send("PATCH", "", "{'coupon_id':'%s'}", coupon), 404, "coupon_id");
    assertRefused(theirs.send("PATCH", "", "{'promotion_code':'OURS'}"), 400, "promotion_code");
    assertRefused(
        theirs.send("PATCH", "", "{'tax_rate_ids':['%s']}", rate), 404, "tax_rate_ids[0]");
    assertRefused(
        send("POST", "credit-notes", "{'invoice_id':'%s'}", text(theirs.invoice(0), "id")),
        404,
        "invoice_id");
  }

  private String code(String coupon, String code, String moreFields) {
    return create("promotion-codes", "{'coupon_id':'%s','code':'%s'%s}", coupon, code, moreFields);
  }

  private ApiResponse subscribeWith(String customer, String price, String code) {
    return send(
        "POST",
        "subscriptions",
        "{'customer_id':'%s','items':[{'price_id':'%s'}],'promotion_code':'%s'}",
        customer,
        price,
        code);
  }

  private List<Integer> race(String price, String code) throws Exception {
    return together(
            IntStream.range(0, 8)
                .mapToObj(i -> shop.customer("tok_ok"))
                .<Callable<Integer>>map(
                    customer -> () -> subscribeWith(customer, price, code).status())
                .toList())
        .stream()
        .sorted()
        .toList();
  }
}
