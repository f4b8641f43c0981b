package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.browser.Browser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** A day's work, in a real browser. */
@Tag("browser")
class BillingJourneysIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");

  @Test
  void aNewCustomerIsSubscribedToANewProduct() {
    fixture
        .console()
        .openIn(browser, "products")
        .press("Add product")
        .shows("Printed on invoices")
        .fill("Name", "Team");
    send()
        .shows("The product is added")
        .press("Add price")
        .shows("Each package")
        .fill("Amount", "12.50")
        .assertUsable();
    send().shows("$12.50 USD / month");

    browser
        .click("Customers")
        .press("Add customer")
        .shows("Postal code")
        .fill("Name", "Example Ltd")
        .fill("Email", "wrong");
    submit().shows("Email must");
    assertThat(browser.value("Name")).isEqualTo("Example Ltd");
    browser.fill("Email", "pay@example.com");
    send()
        .shows("The customer is added")
        .press("Add payment method")
        .shows("never a card number")
        .fill("Token", "tok_ok");
    send().press("Create subscription").shows("Days of free trial");
    assertThat(browser.text()).doesNotContain("Price 2");
    browser.fill("Price", "Team").shows("Price 2").fill("Quantity", "4");
    submit()
        .shows("$50.00 USD is charged now")
        .assertUsable()
        .screenshot("console-subscription-preview");
    assertThat(fixture.table("charges", "id")).isEmpty();
    send()
        .shows("The subscription is created", "Team × 4", "Renews 1 May 2027")
        .assertUsable()
        .screenshot("console-subscription");

    assertThat(fixture.table("charges", "amount_atom", "status")).containsExactly("5000 succeeded");
  }

  @Test
  void supportFindsACustomerRefundsThemAndCancels() {
    String subscription =
        fixture
            .shop()
            .subscribe(
                fixture.customer("Harbour Books", "pay@example.com"),
                fixture.shop().monthlyPrice(3000));
    fixture
        .console()
        .openIn(browser, "invoices")
        .keys("/")
        .keys("harbour")
        .untilNextPage(() -> browser.keys(Keys.ENTER));
    browser.shows("Harbour Books", "Timeline").assertUsable().screenshot("console-customer");

    browser
        .click(Fields.text(fixture.shop().invoices(subscription).get(0), "number"))
        .press("Refund")
        .shows("Only record it")
        .fill("Amount", "5");
    submit().shows("$5.00 USD goes back").fill("Amount", "7");
    assertThat(browser.text()).doesNotContain("goes back");
    submit().shows("$7.00 USD goes back");
    browser.untilNextPage(
        () ->
            browser.script(
                "const button = document.querySelector('dialog footer button'); button.click(); button.click();"));
    browser.shows("$7.00 USD is refunded", "Partly refunded");

    browser
        .click("Subscriptions")
        .click("Plan 3000")
        .press("More actions")
        .press("Cancel subscription")
        .shows("On a date");
    submit().shows("Cancels 1 May 2027");
    send().shows("It will be cancelled on 1 May 2027");

    assertThat(fixture.table("payments/refunds", "amount_atom")).containsExactly("700");
    assertThat(fixture.shows("subscriptions/" + subscription, "cancel_at_period_end"))
        .isEqualTo("true");
  }

  /** The dialog's own button, which often has the words of the one that opened it. */
  private Browser submit() {
    browser.driver().findElement(By.cssSelector("dialog footer button")).click();
    return browser;
  }

  private Browser send() {
    return browser.untilNextPage(this::submit);
  }
}
