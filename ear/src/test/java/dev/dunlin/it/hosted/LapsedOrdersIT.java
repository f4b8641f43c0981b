package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What becomes of a promotion code whose order was declined and left unpaid. */
class LapsedOrdersIT extends HostedFixture {
  private static final String BUYER = "email=ap%40example.com&card=";

  private final String plan = monthly("Team", 1000);

  @ParameterizedTest
  @ValueSource(strings = {"attachment", "invoice"})
  void aSingleUseCodeStillAppliesWhenItsBuyerComesBackAfterTheSubscriptionExpired(String counting) {
    singleUse("'duration':'once','redemption_counting':'" + counting + "'", "");
    JsonNode session = checkout(plan, ",'promotion_code':'ONCE'");
    submit(text(session, "url"), BUYER + "tok_insufficient_funds");
    shop.advanceTo("2027-04-01T23:30");
    assertRefused(another(""), 400, "promotion_code");

    assertThat(submit(text(session, "url"), BUYER + "tok_ok")).contains("Thank you");
    shop.advanceTo("2027-05-03");

    assertThat(charges()).containsExactly("failed 800", "succeeded 800", "succeeded 1000");
    assertThat(table(api.list("/v1/promotion-codes"), "status", "times_redeemed"))
        .containsExactly("depleted 1");
    assertThat(table(api.list("/v1/discounts"), "subscription_id", "status"))
        .containsExactly(now(session, "subscription_id") + " ended");
    assertRefused(
        another(",'customer_id':'" + now(session, "customer_id") + "'"), 400, "promotion_code");
  }

  @Test
  void aRepeatingDiscountRunsInFullOnTheSecondOrder() {
    singleUse("'duration':'repeating','duration_in_periods':2", "");
    String link = text(checkout(plan, ",'promotion_code':'ONCE'"), "url");
    submit(link, BUYER + "tok_insufficient_funds");
    shop.advanceTo("2027-04-01T23:30");

    submit(link, BUYER + "tok_ok");
    shop.advanceTo("2027-06-03");

    assertThat(charges())
        .containsExactly("failed 800", "succeeded 800", "succeeded 800", "succeeded 1000");
  }

  @Test
  void aFirstTimeCodeOfAnExpiredSessionServesItsCustomersNextOne() {
    singleUse("'duration':'once'", ",'first_time_only':true");
    String book = price("Book", "'currency':'USD','unit_amount_atom':500");
    String more = ",'promotion_code':'ONCE','customer_id':'" + create("customers", "{}") + "'";
    submit(text(checkout(book, more), "url"), "card=tok_insufficient_funds");
    shop.advanceTo("2027-04-03");

    submit(text(checkout(book, more), "url"), "card=tok_ok");

    assertThat(charges()).containsExactly("failed 400", "succeeded 400");
  }

  @Test
  void aCodeThatHasExpiredMeanwhileIsLost() {
    singleUse("'duration':'once'", ",'expires_at':'2027-04-01T12:00:00Z'");
    String link = text(checkout(plan, ",'promotion_code':'ONCE'"), "url");
    submit(link, BUYER + "tok_insufficient_funds");
    shop.advanceTo("2027-04-01T23:30");

    assertThat(submit(link, BUYER + "tok_ok")).contains("can no longer be used");
    assertThat(charges()).containsExactly("failed 800");
  }

  private void singleUse(String couponFields, String moreCodeFields) {
    create(
        "promotion-codes",
        "{'coupon_id':'%s','code':'ONCE','max_redemptions':1%s}",
        create("coupons", "{'name':'Offer','percent_off':20,'max_redemptions':1,%s}", couponFields),
        moreCodeFields);
  }

  private ApiResponse another(String more) {
    return api.send(
        "POST",
        SESSIONS,
        json("{'line_items':[{'price_id':'%s'}],'promotion_code':'ONCE'%s}", plan, more));
  }
}
