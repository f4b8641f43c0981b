package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.browser.Browser;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.WindowType;

/** A customer whose page has stayed open while things moved on. */
@Tag("browser")
class PortalTabsIT extends HostedFixture {
  @RegisterExtension final Browser browser = new Browser();

  private final String customer = shop.customer("tok_ok");
  private final String vat = create("tax-rates", "{'name':'VAT','percent':20}");
  private final String subscription =
      shop.subscribe(customer, monthly("Team", 3000), Map.of("tax_rate_ids", List.of(vat)));

  @Test
  void confirmsAnUpgradeInOneTabAfterPausingInAnother() {
    shop.advanceTo("2027-04-16T10:00");
    String link = portal(customer, ",'price_ids':['%s']", monthly("Business", 9000));
    browser.phone().open(link).click("Change plan").choose("Business").click("Review the change");
    browser
        .shows("Confirm and pay $35.00 USD")
        .assertUsable()
        .assertAccessible()
        .screenshot("portal-terms");

    String first = browser.driver().getWindowHandle();
    browser.driver().switchTo().newWindow(WindowType.TAB);
    try {
      browser.open(link).click("Pause").click("Review the pause").click("Confirm");
    } finally {
      browser.driver().close();
      browser.driver().switchTo().window(first);
    }

    browser.click("Confirm and pay").shows("out of date", "It pauses on 1 May 2027");
    browser.assertUsable().assertAccessible().screenshot("portal-out-of-date");
    assertThat(charges()).containsExactly("succeeded 3600");
  }

  @Test
  void cancelsAcrossARenewal() {
    shop.advanceTo("2027-04-30T23:50");
    browser.phone().open(portal(customer, "")).click("Cancel").shows("goes on until 1 May 2027");
    browser.choose("It is too expensive");
    shop.advanceTo("2027-05-01T00:05");

    browser
        .click("Cancel subscription")
        .shows("terms have changed", "goes on until 1 June 2027", "$36.00 USD, on 1 May 2027");
    browser.assertUsable().assertAccessible().screenshot("portal-new-terms");
    assertThat(text(shop.subscription(subscription), "cancel_at")).isEqualTo("null");

    browser.click("Cancel subscription").shows("It ends on 1 June 2027");
    assertThat(text(shop.subscription(subscription), "cancellation_details.feedback"))
        .isEqualTo("too_expensive");
  }
}
