package dev.dunlin.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A coupon moves recurring revenue in the periods that it discounts, and is never churn. */
class DiscountedRevenueIT extends DunlinIT {
  private static final String JANUARY = "2027-01 USD 0 1000 0 0 0 0 1000 1";
  private static final String FREE_FEBRUARY = "2027-02 USD 1000 0 0 -1000 0 0 0 1";
  private static final String PAID_MARCH = "2027-03 USD 0 0 1000 0 0 0 1000 1";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-10");
  private final Books books = new Books(shop);
  private final String customer = shop.customer("tok_ok");
  private final String price = shop.monthlyPrice(1000);

  @AfterEach
  void theBooksAreSound() {
    shop.assertSound();
  }

  @ParameterizedTest(name = "{0}, on {1}, {2}")
  @CsvSource({
    "duration_in_periods, subscriptions, charge_automatically",
    "duration_in_months,  subscriptions, send_invoice",
    "duration_in_periods, customers,     charge_automatically"
  })
  void aFreeMonthIsContractionAndExpansionInThatMonthOnly(
      String unit, String owner, String method) {
    String subscription = shop.subscribe(customer, price, Map.of("collection_method", method));
    shop.advanceTo("2027-01-20");
    attach(owner + "/" + (owner.equals("customers") ? customer : subscription), forOne(unit, 100));
    shop.advanceTo("2027-03-11");

    assertThat(books.mrr("")).containsExactly(JANUARY, FREE_FEBRUARY, PAID_MARCH);
    assertThat(movements())
        .containsExactly(
            "01-10 00:00 NEW 1000", "02-10 00:00 CONTRACTION -1000", "03-10 00:00 EXPANSION 1000");
  }

  @Test
  void aCouponThatJoinsADraftCountsFromThen() {
    String subscription = shop.subscribe(customer, price);
    shop.advanceTo("2027-02-10T00:30");
    attach("subscriptions/" + subscription, freeMonth());
    shop.advanceTo("2027-03-11");

    assertThat(movements())
        .containsExactly(
            "01-10 00:00 NEW 1000", "02-10 00:30 CONTRACTION -1000", "03-10 00:00 EXPANSION 1000");
  }

  @Test
  void aPeriodKeepsItsDiscountUntilTheCouponThatReplacesItBegins() {
    String half = books.create("coupons", "{'name':'Half','percent_off':50,'duration':'forever'}");
    String subscription = shop.subscribe(customer, price, Map.of("coupon_id", half));
    shop.advanceTo("2027-01-20");
    attach("subscriptions/" + subscription, freeMonth());
    shop.advanceTo("2027-03-11");

    assertThat(movements())
        .containsExactly(
            "01-10 00:00 NEW 500", "02-10 00:00 CONTRACTION -500", "03-10 00:00 EXPANSION 1000");
  }

  @Test
  void aCustomersCouponCountsOnlyForTheSubscriptionThatGetsIt() {
    shop.subscribe(customer, price);
    shop.advanceTo("2027-01-20");
    shop.subscribe(customer, shop.monthlyPrice(300));
    attach("customers/" + customer, freeMonth());
    shop.advanceTo("2027-03-21");

    assertThat(movements())
        .containsExactly(
            "01-10 00:00 NEW 1000",
            "01-20 00:00 EXPANSION 300",
            "02-10 00:00 CONTRACTION -1000",
            "03-10 00:00 EXPANSION 1000");
  }

  @Test
  void leavingInTheFreeMonthIsChurnOnlyWithTheLastSubscription() {
    String free = shop.subscribe(customer, price);
    String other = shop.subscribe(customer, shop.monthlyPrice(300));
    attach("subscriptions/" + free, freeMonth());
    shop.advanceTo("2027-02-15");
    books.post("subscriptions/" + other + "/cancel", "{}");
    assertThat(books.mrr("")).endsWith("2027-02 USD 1300 0 0 -1300 0 0 0 1");

    shop.advanceTo("2027-03-05");
    books.post("subscriptions/" + free + "/cancel", "{}");
    assertThat(books.mrr("")).endsWith("2027-03 USD 0 0 0 0 0 0 0 0");

    shop.subscribe(customer, price);
    assertThat(books.mrr("")).endsWith("2027-03 USD 0 0 0 0 0 1000 1000 1");
  }

  @Test
  void aCustomerWhoseFirstMonthIsFreeIsNewOnceTheyPay() {
    shop.subscribe(customer, price, Map.of("coupon_id", freeMonth()));
    shop.advanceTo("2027-02-11");

    assertThat(movements()).containsExactly("02-10 00:00 NEW 1000");
  }

  @Test
  void aCouponThatWaitsThroughAPauseCountsWhenBillingResumes() {
    String subscription = shop.subscribe(customer, price);
    attach("subscriptions/" + subscription, forOne("duration_in_periods", 40));
    shop.advanceTo("2027-01-20");
    books.post(
        "subscriptions/" + subscription + "/pause", "{'pause_behavior':'pause_immediately'}");
    shop.advanceTo("2027-02-20");
    books.post("subscriptions/" + subscription + "/resume", "{}");
    shop.advanceTo("2027-03-11");

    assertThat(movements())
        .containsExactly(
            "01-10 00:00 NEW 1000",
            "01-20 00:00 CHURN -1000",
            "02-20 00:00 REACTIVATION 600",
            "03-10 00:00 EXPANSION 400");
  }

  @Test
  void churnThatTheReleaseRecordedStaysAndIsFollowedByAReactivation() {
    String subscription = shop.subscribe(customer, price);
    shop.advanceTo("2027-01-20");
    attach("subscriptions/" + subscription, freeMonth());
    shop.assertSound();
    // The books as version 0.1.0 left them on the day that the coupon was attached.
    Database database = Database.of(deployed());
    database.run("update mrr_subscription set amount_atom = 0 where id = ?", subscription);
    database.run(
        "insert into mrr_movement (account_id, customer_id, currency, moved_at, day, kind, amount_atom)"
            + " values (?, ?, 'USD', '2027-01-20T00:00Z', '2027-01-20', 'CHURN', -1000)",
        shop.id(),
        customer);
    database.run(
        "insert into report_sum values (?, 'MRR', 'USD', '2027-01-20', 'CHURN', '', '', 1, -1000)",
        shop.id());
    shop.assertSound();

    shop.advanceTo("2027-03-11");

    assertThat(books.mrr(""))
        .containsExactly(
            "2027-01 USD 0 1000 0 0 -1000 0 0 0",
            "2027-02 USD 0 0 0 0 0 0 0 0",
            "2027-03 USD 0 0 0 0 0 1000 1000 1");
  }

  private String freeMonth() {
    return forOne("duration_in_periods", 100);
  }

  private String forOne(String unit, int percentOff) {
    return books.create(
        "coupons",
        "{'name':'Sorry','percent_off':%d,'duration':'repeating','%s':1}",
        percentOff,
        unit);
  }

  private void attach(String path, String coupon) {
    shop.api().patch("/v1/" + path, Map.of("coupon_id", coupon));
  }

  /** The audit first posts what is queued. */
  private List<String> movements() {
    shop.assertSound();
    return Database.of(deployed())
        .run(
            "select concat_ws(' ', to_char(moved_at at time zone 'UTC', 'MM-DD HH24:MI'), kind, amount_atom)"
                + " from mrr_movement where account_id = ? order by position",
            shop.id());
  }
}
