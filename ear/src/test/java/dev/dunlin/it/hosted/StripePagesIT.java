package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;

import dev.dunlin.it.browser.Browser;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The states that the pages have with Stripe, in a real browser. The buttons that lead to Stripe
 * are pressed without it, since it would follow them off this machine.
 */
@Tag("browser")
class StripePagesIT extends BrowserFixture {
  @RegisterExtension final ConnectedStripe stripe = new ConnectedStripe(api);

  private final String customer = create("customers", "{'email':'ap@example.com'}");

  @Test
  void checksOut() {
    String link =
        text(
            checkout(team, ",'customer_id':'%s','mandate':{'cap_amount_atom':9000}", customer),
            "url");
    browser.open(link);
    look("stripe-checkout", "on Stripe's secure page");

    Tab leaving = tab(link).press("Subscribe");
    // Stopping the page cancels its reload, which would cut the check short.
    browser.open(link + "&back=1&wait=0").script("stop()");
    look("waiting", "One moment");
    browser.click("Stop waiting");
    look("stripe-delayed", "taking longer than usual");
    browser.click("Go back to the order");
    look("stripe-checkout-expected", "we have not heard of it yet");
    browser.open(link + "&notice=no_card");
    look("stripe-checkout-left", "You left before entering a card");

    stripe.enterCard(leaving.answer(), "insufficient_funds");
    openOnceItShows(link, "lack of funds");
    look("stripe-checkout-declined", "Last day for charges");

    stripe.enterCard(
        tab(link).press("Subscribe", "card", "new").answer(), "authentication_required");
    openOnceItShows(link, "Confirm payment").press("Pay another way");
    look("stripe-checkout-confirm", "A new card");
  }

  @Test
  void readsThatAnOlderCardHasPaid() {
    stripe.addCard(customer, "ok");
    String link = text(checkout(team, ",'customer_id':'%s'", customer), "url");

    stripe.enterCard(tab(link).press("Subscribe", "card", "new").answer(), "stolen_card");

    openOnceItShows(link, "Thank you");
    look("stripe-checkout-fallback", "We charged $49.00 USD to your saved Visa ending in 4242");
  }

  @Test
  void paysArrears() {
    stripe.addCard(customer, "insufficient_funds");
    shop.subscribe(customer, team, Map.of("trial_period_days", 1));
    shop.advanceTo("2027-04-03");
    String link = emailedLink("Update payment method");
    String invoice = emailedLink("View invoice");
    sentInvoice(customer, "USD");

    post(invoice, "card=new");
    browser.open(invoice);
    look("stripe-invoice-expected", "we have not heard of it yet");
    Tab leaving = tab(link).press("Add a card");
    browser.open(link);
    look("stripe-arrears-expected", "we have not heard of it yet");

    bill(customer, -400);
    stripe.enterCard(leaving.answer(), "ok");
    openOnceItShows(link + "&back=1&wait=10", "The terms changed");
    look("stripe-arrears-changed", "Add a card and pay $45.00 USD");

    stripe.enterCard(tab(link).press("Add a card").answer(), "ok");
    openOnceItShows(link, "You have an unpaid invoice");
    look("arrears-other-unpaid", "$15.00 USD");

    browser.open(below(portal(customer, ""), "/payment-method"));
    look("stripe-portal-method", "You pay with Visa ending in 1881");
    browser.open(link.replaceFirst("/update-payment-method.*", "/return"));
    look("stripe-return-without-cookie", "Open your link again");
  }

  private Browser openOnceItShows(String link, String words) {
    patiently().until(() -> tab(link).text().contains(words));
    return browser.open(link);
  }
}
