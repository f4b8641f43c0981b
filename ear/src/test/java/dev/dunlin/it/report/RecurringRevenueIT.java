package dev.dunlin.it.report;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Recurring revenue and its movements. */
class RecurringRevenueIT extends DunlinIT {
  private static final List<String> STORY =
      List.of(
          "2027-01 USD 0 3000 0 0 0 0 3000 2",
          "2027-02 USD 3000 1000 2000 0 -2000 0 4000 2",
          "2027-03 USD 4000 0 0 -1000 0 2000 5000 3",
          "2027-04 USD 5000 0 0 0 0 0 5000 3");

  private final Books books = Books.openedOn(deployed(), "2027-01-10");
  private final Sandbox shop = books.shop();

  @AfterEach
  void theBooksAreSound() {
    shop.assertSound();
  }

  @Test
  void movementsAddUpFromMonthToMonthInEachCurrency() {
    shop.subscribe(shop.customer("tok_ok"), shop.price(980, "JPY", "month", 1));
    tellTheStory();

    assertThat(books.mrr("?currency=usd")).isEqualTo(STORY);
    assertThat(books.mrr("?from=2027-02-15&to=2027-03-01"))
        .containsExactly("2027-02 JPY 980 0 0 0 0 0 980 1", "2027-02 USD 2000 0 2000 0 0 0 4000 2");
  }

  @Test
  void dataFromBeforeThereWereReportsGivesTheSameBooks() {
    tellTheStory();
    List<String> journal = books.journal("");

    startTheBooksAfresh();
    assertThat(books.mrr("")).isEqualTo(STORY);
    assertThat(books.journal("")).containsExactlyInAnyOrderElementsOf(journal);

    // With its events gone, a change shows from the first period that was billed after it.
    Database.of(deployed())
        .run(
            "delete from event where account_id = ? and aggregate_type = 'subscription'",
            shop.id());
    startTheBooksAfresh();
    assertThat(books.mrr(""))
        .containsExactly(
            "2027-01 USD 0 3000 0 0 0 0 3000 2",
            "2027-02 USD 3000 1000 0 0 -2000 0 2000 2",
            "2027-03 USD 2000 0 2000 0 0 2000 6000 3",
            "2027-04 USD 6000 0 0 -1000 0 0 5000 3");
  }

  @Test
  void itIsAfterLastingDiscountsAndWithoutTax() {
    String price = shop.monthlyPrice(1200);
    String twoMonths =
        books.create(
            "coupons",
            "{'name':'Two','percent_off':25,'duration':'repeating','duration_in_periods':2}");
    String once = books.create("coupons", "{'name':'Once','percent_off':50,'duration':'once'}");
    String forever =
        books.create(
            "coupons",
            "{'name':'Friend','amount_off_atom':100,'currency':'USD','duration':'forever'}");
    String included = books.create("tax-rates", "{'name':'VAT','percent':20,'inclusive':true}");
    String friend = shop.customer("tok_ok");
    shop.subscribe(shop.customer("tok_ok"), price, Map.of("coupon_id", twoMonths));
    shop.subscribe(friend, price, Map.of("coupon_id", once));
    shop.subscribe(shop.customer("tok_ok"), price, Map.of("tax_rate_ids", List.of(included)));
    shop.advanceTo("2027-02-11");
    shop.api().patch("/v1/customers/" + friend, Map.of("coupon_id", forever));
    shop.advanceTo("2027-03-11");

    assertThat(books.mrr(""))
        .containsExactly(
            "2027-01 USD 0 3100 0 0 0 0 3100 3",
            "2027-02 USD 3100 0 0 -100 0 0 3000 3",
            "2027-03 USD 3000 0 300 0 0 0 3300 3");
  }

  @Test
  void monthsAreTheAccountsAndFollowAChangeOfItsZone() {
    shop.advanceTo("2027-01-31T20:00");
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    assertThat(books.mrr("")).containsExactly("2027-01 USD 0 1000 0 0 0 0 1000 1");

    shop.api().patch("/v1/account", Map.of("time_zone", "Asia/Tokyo"));

    assertThat(books.mrr("")).containsExactly("2027-02 USD 0 1000 0 0 0 0 1000 1");
    assertThat(books.journal(""))
        .containsExactly(
            "2027-02-01 invoice: receivables 1000 deferred_revenue -1000",
            "2027-02-01 payment: cash 1000 receivables -1000");
  }

  @Test
  void theBooksKeepUpWithNoRequestArriving() {
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));

    await()
        .atMost(Duration.ofSeconds(60))
        .until(
            () ->
                Database.of(deployed())
                    .run(
                        "select amount_atom from report_sum where account_id = ? and measure = 'MRR'",
                        shop.id()),
            List.of("1000")::equals);
  }

  /**
   * One customer grows and shrinks, one leaves and returns, one begins with a trial, and one never
   * pays.
   */
  private void tellTheStory() {
    String basic = shop.monthlyPrice(1000);
    String growing = shop.subscribe(shop.customer("tok_ok"), basic);
    String returning = shop.customer("tok_ok");
    String yearly = shop.price(24_000, "USD", "year", 1);
    String left = shop.subscribe(returning, yearly);
    shop.subscribe(shop.customer("tok_ok"), basic, Map.of("trial_end", Sandbox.utc("2027-02-05")));
    shop.subscribe(shop.customer("tok_stolen_card"), basic);
    shop.advanceTo("2027-02-12");
    books.post("subscriptions/" + left + "/cancel", "{}");
    shop.advanceTo("2027-02-20");
    resize(growing, 3);
    shop.advanceTo("2027-03-15");
    resize(growing, 2);
    shop.subscribe(returning, yearly);
    shop.advanceTo("2027-04-11");
  }

  private void resize(String subscription, int quantity) {
    String item = text(shop.subscription(subscription), "items.0.id");
    shop.api()
        .patch(
            "/v1/subscriptions/" + subscription + "/items",
            Map.of("items", List.of(Map.of("id", item, "quantity", quantity))));
  }

  /** As the migration finds an account. */
  private void startTheBooksAfresh() {
    shop.assertSound();
    Database database = Database.of(deployed());
    for (String name :
        List.of(
            "journal_entry",
            "report_source",
            "report_sum",
            "report_zone",
            "mrr_subscription",
            "mrr_movement")) {
      database.run("delete from " + name + " where account_id = ?", shop.id());
    }
    database.run("select queue_history_for_reports(?)", shop.id());
  }
}
