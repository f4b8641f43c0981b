package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The pages on which something has gone wrong, in a real browser. */
@Tag("browser")
class FailurePagesIT extends BrowserFixture {
  @Test
  void enterAppliesATypedCodeAndOtherwisePays() {
    code("SPRING", "'percent_off':20,'duration':'once'");
    browser.open(
        text(
            checkout(team, ",'allow_promotion_codes':true,'mandate':{'cap_amount_atom':9000}"),
            "url"));
    browser
        .fill("Most for one charge", "60")
        .fill("Promotion code", "SPRING")
        .untilNextPage(() -> browser.keys(Keys.ENTER));
    look("checkout-code-applied", "Your code is applied");

    browser.fill("Email", "ap@example.com").click("Remove code").shows("pay $49.00 USD");
    assertThat(browser.value("Email")).isEqualTo("ap@example.com");
    browser
        .fill("Name or company", "Example Ltd")
        .untilNextPage(() -> browser.keys(Keys.ENTER))
        .shows("Thank you");

    assertThat(charges()).containsExactly("succeeded 4900");
    assertThat(table(api.list("/v1/mandates"), "cap_amount_atom")).containsExactly("6000");
    browser.click("View invoice").click("Back to your order").shows("Thank you");
  }

  @Test
  void aCheckoutTabThatOthersHaveOvertakenSaysWhatHappened() {
    code("SPRING", "'percent_off':20,'duration':'once'");
    String link =
        text(
            checkout(team, ",'allow_promotion_codes':true,'cancel_url':'https://example.com'"),
            "url");
    browser.open(link);
    tab(link).press("Apply", "code", "SPRING");

    browser.fill("Email", "ap@example.com").click("Subscribe and pay");
    look("checkout-out-of-date", "out of date");
    api.delete("/v1/prices/" + team);
    browser.click("Subscribe and pay");
    look("checkout-withdrawn", "no longer for sale");
    browser.open(link.substring(0, link.indexOf("kout")));
    look("link-cut", "This link is not valid");
  }

  @Test
  void raisesALimitFromTheEmailByKeyboardAlone() {
    String customer = customerPayingWith("tok_ok");
    String mandate =
        create(
            "mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':5000}", customer);
    shop.subscribe(customer, team, Map.of("mandate_id", mandate));
    browser
        .open(portal(customer, ""))
        .click("Change limits")
        .fill("Most for one charge", "40")
        .click("Save limits");
    look("limits-warning", "would not be paid");
    browser.click("Save limits");
    shop.advanceTo("2027-05-02");
    browser.forgetCookies().open(emailedLink("View invoice"));
    look("invoice-beyond-limit", "beyond your spending limit");
    browser.open(emailedLink("Change spending limits"));
    look("arrears-beyond-limit", "Your spending limits have stopped a payment");

    browser.untilNextPage(() -> browser.keys(Keys.TAB, Keys.TAB, Keys.ENTER));
    look("limits-held", "is waiting for $49.00 USD");
    browser.untilNextPage(() -> browser.keys(Keys.TAB, Keys.TAB, "50", Keys.ENTER));

    look("arrears-paid-up", "You are all paid up");
    assertThat(charges()).containsExactly("succeeded 4900", "succeeded 4900");
  }

  @Test
  void readsWhatPayingLateDoesToTheSubscription() {
    String cancelled = inArrears();
    shop.advanceTo("2027-04-03");
    api.patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    String suspended = inArrears();
    shop.advanceTo("2027-05-10");

    browser.open(portal(cancelled, "")).click("See why, and pay");
    look("arrears-cancelled", "stays cancelled");
    browser.open(portal(suspended, "")).click("See why, and pay").click("Invoice INV");
    look("invoice-restart", "we also charge");
    browser.click("Pay $49.00").click("Back to billing").shows("Active");
  }

  @Test
  void waitsForAProcessorThatIsSlowToAnswer() {
    String link = text(sentInvoice(create("customers", "{}"), "USD"), "hosted_invoice_url");
    browser
        .open(link)
        .choose("A card that asks for confirmation")
        .click("Pay $15.00")
        .press("Pay another way");
    look("invoice-confirm", "Your bank asks");

    browser.open(link + "&back=1&wait=10");

    look("delayed", "taking longer than usual");
    browser.click("Go back to the invoice").shows("Confirm payment");
  }

  private String customerPayingWith(String token) {
    String customer = create("customers", "{'name':'Example Ltd','email':'ap@example.com'}");
    shop.payWith(customer, token);
    return customer;
  }

  private String inArrears() {
    String customer = customerPayingWith("tok_insufficient_funds");
    shop.subscribe(customer, team, Map.of("trial_period_days", 1));
    return customer;
  }
}
