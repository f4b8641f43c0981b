package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A card from Stripe's page is charged what the button that led there named, or nothing. */
class StripeTermsIT extends HostedFixture {
  private static final Pattern OUTCOME =
      Pattern.compile("has changed|terms changed|no longer|Thank you|Paid on|paid up|is saved\\.");

  @RegisterExtension final ConnectedStripe stripe = new ConnectedStripe(api);

  private final String customer = create("customers", "{'email':'ap@example.com'}");
  private final String team = monthly("Team", 1000);

  @ParameterizedTest
  @CsvSource({
    "code, can no longer be used, 10.00",
    "tax, The total has changed, 9.60",
    "balance, The total has changed, 5.00"
  })
  void anOrderWhoseTotalHasMovedIsShownAgain(String what, String alert, String total) {
    create(
        "promotion-codes",
        "{'coupon_id':'%s','code':'SPRING','expires_at':'2027-04-01T01:00:00Z'}",
        create("coupons", "{'name':'Offer','percent_off':20,'duration':'once'}"));
    api.patch("/v1/customers/" + customer, Map.of("tax_exempt", "exempt"));
    Tab page =
        order(
            ",'promotion_code':'SPRING','tax_rate_ids':['"
                + create("tax-rates", "{'name':'VAT','percent':20}")
                + "']");
    Tab leaving = page.press("pay $8.00");

    switch (what) {
      case "code" -> shop.advanceTo("2027-04-01T02:00");
      case "tax" -> api.patch("/v1/customers/" + customer, Map.of("tax_exempt", "none"));
      default -> bill(customer, -300);
    }

    assertThat(comeBack(leaving, page).text()).contains(alert, "pay $" + total);
    assertThat(stripe.fake.book().taken()).isEmpty();
  }

  @Test
  void anOrderWhosePriceIsWithdrawnIsNotPlaced() {
    Tab page = order("");
    Tab leaving = page.press("pay $10.00");
    api.delete("/v1/prices/" + team);

    assertThat(comeBack(leaving, page).text()).contains("no longer for sale");
    assertThat(stripe.fake.book().taken()).isEmpty();
  }

  @Test
  void aStripePageThatWasOpenedForALowerTotalDoesNotPayAHigherOne() {
    code("SPRING", "'percent_off':20,'duration':'once'");
    Tab page = order(",'promotion_code':'SPRING','allow_promotion_codes':true");
    Tab leaving = page.press("pay $8.00");
    page.press("Remove code").press("pay $10.00");

    assertThat(comeBack(leaving, page).text()).contains("The total has changed");
    assertThat(stripe.fake.book().taken()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkout", "invoice", "email", "portal"})
  void whatTheBalanceWasToPayIsNotChargedToTheCardWhenItHasBeenSpent(String from) {
    String link = owing(from, "2027-04-03");
    bill(customer, -400);
    Tab page = tab(link);
    Tab leaving = pressForNewCard(page, "ay $6.00");
    bill(customer, 400);

    Tab told = comeBack(leaving, page);

    assertThat(stripe.fake.book().taken()).isEmpty();
    assertThat(told.text())
        .containsAnyOf("The total has changed", "The terms changed")
        .contains("ay $10.00")
        .doesNotContain("did not work");
    assertThat(comeBack(pressForNewCard(told, "ay $10.00"), page).text())
        .containsAnyOf("Thank you", "Paid on", "is saved");
    assertThat(stripe.fake.book().taken()).containsExactly(1000L);
  }

  @ParameterizedTest
  @CsvSource({
    "invoice, unpaid_and_open, 2027-05-01T12:00, 2027-05-02T06:00, we also charge",
    "email, unpaid_and_open, 2027-05-01T12:00, 2027-05-02T06:00, we also charge",
    "invoice, cancel_and_open, 2027-04-29T12:00, 2027-04-30T06:00, stays cancelled",
    "email, cancel_and_open, 2027-04-29T12:00, 2027-04-30T06:00, stays cancelled"
  })
  void aRestartOrACancellationIsToldBeforeTheCardIsCharged(
      String from, String ending, String leftAt, String backAt, String news) {
    api.patch("/v1/account", Map.of("dunning_end_behavior", ending));
    Tab page = tab(owing(from, leftAt));
    assertThat(page.text()).doesNotContain(news);
    Tab leaving = pressForNewCard(page, "ay $10.00");
    shop.advanceTo(backAt);

    assertThat(comeBack(leaving, page).text()).contains("The terms changed", news);
    assertThat(stripe.fake.book().taken()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"invoice", "email", "portal"})
  void aRestartThatHasBecomeDearerWithinItsPeriodIsToldFirst(String from) {
    api.patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    Tab page = tab(owing(from, "2027-05-02"));
    assertThat(page.text()).contains("we also charge $10.00");
    Tab leaving = pressForNewCard(page, "ay $10.00");
    create(
        "invoice-items",
        "{'customer_id':'%s','subscription_id':'%s','amount_atom':500,'currency':'USD','description':'Workshop'}",
        customer,
        text(api.list("/v1/subscriptions").get(0), "id"));

    Tab told = comeBack(leaving, page);

    assertThat(told.text()).contains("The terms changed", "we also charge $15.00");
    assertThat(stripe.fake.book().taken()).isEmpty();
    comeBack(pressForNewCard(told, "ay $10.00"), page);
    patiently()
        .untilAsserted(() -> assertThat(stripe.fake.book().taken()).containsExactly(1000L, 1500L));
  }

  @Test
  void theInvoicePageWaitsBetweenTheCardsArrivalAndItsCharge() throws SQLException {
    Tab page = tab(owing("invoice", "2027-04-03"));
    Tab leaving = pressForNewCard(page, "ay $10.00");

    try (Connection holder = Database.of(deployed()).begin()) {
      Database.run(
          holder,
          "select id from invoice where customer_id = '" + customer + "' for no key update");
      stripe.enterCard(leaving.answer(), "ok");
      patiently().until(() -> api.list("/v1/payment-methods").size() == 2);

      assertThat(tab(page.url() + "&back=1&wait=0").text()).contains("One moment");
    }
    patiently().until(() -> tab(page.url()).text().contains("Paid on"));
  }

  private Tab order(String more) {
    return tab(text(checkout(team, ",'customer_id':'%s'" + more, customer), "url"));
  }

  /** The link of a page on which 1000 is owed after a decline. */
  private String owing(String from, String time) {
    String card = stripe.addCard(customer, "insufficient_funds");
    if (from.equals("checkout")) {
      Tab page = order("");
      page.press("Subscribe", "card", card);
      return page.url();
    }
    String subscription = shop.subscribe(customer, team, Map.of("trial_period_days", 1));
    shop.advanceTo(time);
    return switch (from) {
      case "invoice" -> text(shop.invoices(subscription).get(1), "hosted_invoice_url");
      case "email" -> emailedLink("Update payment method");
      default -> below(portal(customer, ""), "/payment-method");
    };
  }

  private static Tab pressForNewCard(Tab page, String button) {
    return page.text().contains("A new card")
        ? page.press(button, "card", "new")
        : page.press(button);
  }

  /** Enters a good card, and returns the page once it has an outcome. */
  private Tab comeBack(Tab leaving, Tab page) {
    stripe.enterCard(leaving.answer(), "ok");
    return patiently()
        .until(
            () -> tab(page.url() + "&back=1&wait=0"), back -> OUTCOME.matcher(back.text()).find());
  }
}
