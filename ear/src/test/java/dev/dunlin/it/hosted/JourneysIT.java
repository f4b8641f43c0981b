package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** What customers do, in a real browser. */
@Tag("browser")
class JourneysIT extends BrowserFixture {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @Test
  void subscribesOnAPhoneWithACodeAndLimitsAfterADeclineAndAConfirmation() {
    code("SPRING", "'percent_off':20,'duration':'once'");
    JsonNode session =
        checkout(
            team,
            ",'allow_promotion_codes':true,'tax_rate_ids':['%s'],'mandate':{'cap_amount_atom':10000},'success_url':'%s/health/live'",
            create("tax-rates", "{'name':'VAT','percent':20}"),
            deployed().baseUrl().resolve("/").toString().replaceFirst("/$", ""));
    browser.phone().open(text(session, "url")).shows("Team plan", "Due today $58.80 USD");
    browser.fill("Promotion code", "WINTER").click("Apply").shows("This code is not known.");
    browser
        .fill("Promotion code", "SPRING")
        .click("Apply")
        .shows("Due today $47.04 USD", "The next payment is $58.80");

    browser
        .fill("Email", "ap@example.com")
        .fill("Most for one charge", "20")
        .choose("A card with insufficient funds")
        .click("Subscribe and pay");
    assertThat(browser.field("Most for one charge").getDomAttribute("aria-invalid"))
        .isEqualTo("true");
    assertThat(browser.value("Email")).isEqualTo("ap@example.com");
    look("checkout-refused", "Allow at least $58.80 USD");
    browser.fill("Most for one charge", "75.50").click("Subscribe and pay");
    look("checkout-declined", "lack of funds");
    browser.choose("A card that asks for confirmation").click("Subscribe and pay");
    look("checkout-confirm", "Your bank asks");
    browser.click("Confirm payment");

    assertThat(browser.url()).endsWith("/health/live");
    assertThat(browser.script("return document.referrer")).isEqualTo("");
    assertThat(charges()).containsExactly("failed 4704", "succeeded 4704");
    assertThat(table(api.list("/v1/mandates"), "cap_amount_atom", "subscription_id"))
        .containsExactly("7550 " + now(session, "subscription_id"));
    browser.open(text(session, "url"));
    look("checkout-done", "Thank you");
    browser.click("View invoice");
    look("invoice-paid", "Paid on 1 April 2027");
  }

  @Test
  void startsATrialByKeyboardAlone() {
    JsonNode session = checkout(team, ",'trial_period_days':14");
    browser.open(text(session, "url"));
    look("checkout-trial", "14 days free");

    browser.untilNextPage(
        () ->
            browser.keys(
                Keys.TAB,
                "ap@example.com",
                Keys.TAB,
                "Example Ltd",
                Keys.TAB,
                Keys.TAB,
                Keys.ENTER));

    browser.shows("Your free trial has started");
    assertThat(table(api.list("/v1/subscriptions"), "status", "trial_end"))
        .containsExactly("trialing 2027-04-15");
  }

  @Test
  void paysAnInvoiceOnWhichUsersTextStaysText() {
    JsonNode invoice = sentInvoice(create("customers", "{'name':'%s'}", MARKUP), "EUR");
    browser.phone().open(text(invoice, "hosted_invoice_url"));
    look("invoice-open", MARKUP);

    browser
        .choose("A card that asks for confirmation")
        .click("Pay €15.00 EUR")
        .click("Confirm payment")
        .shows("Paid on 1 April 2027");

    assertThat(statusOf(invoice)).isEqualTo("paid");
  }

  @Test
  void looksAfterASubscriptionOnThePortal() {
    String customer = shop.customer("tok_ok");
    String mandate =
        create(
            "mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':5000}", customer);
    String subscription = shop.subscribe(customer, team, Map.of("mandate_id", mandate));
    shop.payWith(customer, "tok_stolen_card");
    api.delete("/v1/payment-methods/" + text(shop.oldestFirst("/v1/payment-methods").get(0), "id"));
    shop.advanceTo("2027-05-16T12:00");
    browser
        .phone()
        .open(
            portal(
                customer,
                ",'return_url':'https://example.com','price_ids':['%s','%s']",
                monthly("Business plan", 9900),
                monthly("Solo plan", 1900)));
    look("portal-past-due", "We could not collect $49.00 USD");
    browser.click("See why, and pay");
    look("portal-payment-method", "Update your payment method");
    browser
        .click("Save and pay")
        .shows("Your payment method is saved", "Active")
        .click("Change limits");
    look("portal-limits", "Your spending limits");
    browser
        .fill("Most for one charge", "120")
        .click("Save limits")
        .shows("$120.00")
        .click("Change plan")
        .choose("Business plan");
    look("portal-plans", "Solo plan");
    browser.click("Review the change");
    look("portal-proposal", "Billed today $25.00 USD");
    browser.click("Confirm and pay");
    look("portal", "$99.00 every month");
    browser.click("Pause").choose("2 months");
    look("portal-pause", "goes on until 1 June 2027");
    browser
        .click("Review the pause")
        .click("Confirm")
        .shows("It pauses on 1 June 2027, until 1 August 2027")
        .click("Do not pause")
        .click("Confirm");
    browser
        .click("Cancel")
        .choose("It is too expensive")
        .fill("Anything to add", "Sorry, ça coûte trop");
    look("portal-cancel", "is not renewed");
    browser.click("Cancel subscription").shows("It ends on 1 June 2027");

    assertThat(
            text(
                shop.subscription(subscription),
                "cancellation_details.feedback",
                "cancellation_details.comment"))
        .isEqualTo("too_expensive Sorry, ça coûte trop");
    assertThat(charges()).endsWith("succeeded 4900", "succeeded 2500");
    browser.click("Keep subscription").click("Confirm").shows("The next invoice is for $99.00 USD");
    shop.advanceTo("2027-05-17");
    browser.open(browser.url());
    look("expired", "This link has expired");
  }

  @Test
  void paysWhatTheBalanceLeavesAndThenUpgradesWithACredit() {
    String customer = shop.customer("tok_ok");
    String vat = create("tax-rates", "{'name':'VAT','percent':20}");
    String subscription = shop.subscribe(customer, team, Map.of("tax_rate_ids", List.of(vat)));
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    create(
        "credit-notes",
        "{'invoice_id':'%s','settlement':'balance','lines':[{'invoice_line_id':'%s','amount_atom':1000}]}",
        text(shop.invoices(subscription).get(0), "id"),
        text(shop.invoices(subscription).get(0), "lines.0.id"));
    String offer = portal(customer, ",'price_ids':['%s']", monthly("Business plan", 9900));

    browser.open(below(offer, "/payment-method"));
    look("portal-arrears-balance", "Save and pay $46.80 USD");
    browser.open(text(shop.invoices(subscription).get(1), "hosted_invoice_url"));
    look("invoice-balance", "Your balance pays $12.00 USD");
    browser.click("Pay $46.80 USD").shows("Paid on 2 May 2027");

    api.patch("/v1/customers/" + customer, Map.of("tax_exempt", "exempt"));
    browser.open(offer).click("Change plan").choose("Business plan").click("Review the change");
    look("portal-proposal-credit", "goes to your balance");
  }

  @Test
  void seesAnOrderWaitAndThenExpire() {
    String link = text(checkout(team, ",'customer_email':'ap@example.com'"), "url");

    browser
        .open(link)
        .choose("A debit that takes two days")
        .click("Subscribe and pay")
        .shows("One moment")
        .screenshot("checkout-waiting");
    browser.open(link);
    look("checkout-pending", "Some payments take a few days");
    shop.advanceTo("2027-04-02");
    browser.open(link);

    look("checkout-expired", "This order has expired");
  }
}
