package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.console.ConsoleLogin;
import dev.dunlin.it.webhook.Receiver;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WindowType;

/** Forms in their dialogs, with two tabs open, on a phone and by keyboard. */
@Tag("browser")
class FormsBrowserIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();

  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");
  private final Sandbox shop = fixture.shop();
  private final ConsoleClient console = fixture.console();
  private final String id = fixture.customer("Example Ltd", "pay@example.com");
  private final String customer = "customers/" + id;

  @Test
  void twoTabsEditOneCustomer() {
    console.openIn(browser, customer).press("Edit").shows("Edit a customer");
    browser.fill("Email", "mine@example.com");
    inAnotherTab(
        () ->
            browser
                .open(console.url(customer + "/edit").toString())
                .fill("Email", "theirs@example.com")
                .fill("City", "Lyon")
                .click("Save"));

    browser.keys(Keys.ENTER).shows("Nothing was saved", "changed this to “theirs@example.com”");

    assertThat(browser.value("Email")).isEqualTo("mine@example.com");
    assertThat(browser.value("City")).isEqualTo("Lyon");
    browser.assertAccessible().dark().screenshot("clash").click("Save");
    assertThat(fixture.shows(customer, "email", "address.city")).isEqualTo("mine@example.com Lyon");
  }

  @Test
  void aDialogKeepsItsTextAndSecretsThroughSigningInAgain() {
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "admin", shop.id());
    ConsoleClient.signedIn(deployed(), login).in(shop).openIn(browser, "processors");
    browser.press("Add processor").choose("Your own gateway").fill("Name", "Till");
    browser.fill("Base URL", "nowhere").fill("Signing secret", "hush");
    Database.of(deployed()).run("delete from console_session where user_id = ?", login.id());

    browser.keys(Keys.ENTER).shows("Your session has ended", "Sign in, in a new tab");
    browser.assertAccessible().phone().screenshot("signed-out").desktop();
    inAnotherTab(
        () ->
            browser
                .open(console.url("/sign-in").toString())
                .fill("Username", login.username())
                .fill("Password", login.password())
                .click("Sign in"));
    browser.field("Name").sendKeys(Keys.ENTER);
    browser.shows("This form was out of date");
    focusReaches("This form was out of date");

    assertThat(browser.value("Name")).isEqualTo("Till");
    assertThat(browser.value("Signing secret")).isEqualTo("hush");
  }

  @Test
  void aDialogKeepsItsTextWhenItsObjectHasGoneAndAfterOneEscape() {
    console.openIn(browser, customer).press("Edit").fill("City", "Lyon");
    shop.api().delete("/v1/" + customer);

    browser.keys(Keys.ENTER).shows("No such customer. It may have been deleted.");
    browser.keys(Keys.ESCAPE).shows("Press Escape again");

    assertThat(browser.value("City")).isEqualTo("Lyon");
    assertThat(browser.keys(Keys.ESCAPE).texts("dialog[open]")).isEmpty();
  }

  @Test
  void aRefundByKeyboardShowsItsRefusalAndItsNewTerms() {
    String subscription = shop.subscribe(id, shop.monthlyPrice(3000));
    String invoice = Fields.text(shop.subscription(subscription), "latest_invoice_id");
    console.openIn(browser, "invoices/" + invoice);
    tabTo("Refund").keys(Keys.ENTER).shows("Left to refund $30.00 USD");
    focusReaches("amount_atom");
    browser.keys("31", Keys.ENTER).shows("Amount must be at most the $30.00 USD");
    focusReaches("amount_atom");
    browser
        .keys(Keys.END, Keys.BACK_SPACE, Keys.BACK_SPACE, Keys.ENTER)
        .shows("$30.00 USD goes back");
    focusReaches("Preview");
    shop.api().create("/v1/payments/refunds", Map.of("invoice_id", invoice, "amount_atom", 500));

    tabTo("Refund payment")
        .keys(Keys.ENTER)
        .shows("the terms have changed", "$25.00 USD goes back");
    focusReaches("Preview");
    browser.assertAccessible().phone().screenshot("terms-changed").desktop();
    browser
        .untilNextPage(() -> tabTo("Refund payment").keys(Keys.ENTER))
        .shows("$25.00 USD is refunded");

    assertThat(browser.texts(".heading a.button")).doesNotContain("Refund");
  }

  @Test
  void closingADialogFromAMenuReturnsTheFocusToTheMenu() {
    console.openIn(browser, customer);
    tabTo("More actions").keys(Keys.ENTER);
    tabTo("Create invoice").keys(Keys.ENTER).shows("Create an invoice").keys(Keys.ESCAPE);

    focusReaches("More actions");
  }

  @Test
  void filtersThatAreTypedApplyWithoutPressingFilter() {
    console.openIn(browser, "invoices").fill("Customer", "Example").click("Paid");
    assertThat(browser.url()).contains("status=paid", "customer=Example");

    console.openIn(browser, "exports");
    browser.field("Created from").sendKeys("04022027");
    browser.field("Created before").sendKeys("03012027");
    browser.click("CSV").shows("The second date must be after the first").assertAccessible();

    assertThat(browser.url()).endsWith("?from=2027-04-02&to=2027-03-01&download=customers.csv");
  }

  private Browser tabTo(String words) {
    for (int presses = 0; presses < 80 && !focused().equals(words); presses++) {
      browser.keys(Keys.TAB);
    }
    assertThat(focused()).as("what the Tab key reaches").isEqualTo(words);
    return browser;
  }

  private void focusReaches(String start) {
    Receiver.patiently().untilAsserted(() -> assertThat(focused()).startsWith(start));
  }

  private String focused() {
    return String.valueOf(
        browser.script(
            "const e = document.activeElement; return e.ariaLabel || e.name || e.innerText.trim()"));
  }

  private void inAnotherTab(Runnable steps) {
    WebDriver driver = browser.driver();
    String first = driver.getWindowHandle();
    driver.switchTo().newWindow(WindowType.TAB);
    try {
      steps.run();
    } finally {
      driver.close();
      driver.switchTo().window(first);
    }
  }
}
