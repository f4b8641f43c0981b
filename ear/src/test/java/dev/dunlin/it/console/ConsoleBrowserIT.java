package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The operations journeys, with the scripts and the content security policy at work. */
@Tag("browser")
class ConsoleBrowserIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void anAdminSignsInAndMakesAKeyWithTheKeyboard() {
    ConsoleLogin login = ConsoleLogin.admin(deployed());
    browser.open(admin.url("api-keys").toString()).assertUsable();
    browser.fill("Username", login.username()).fill("Password", login.password()).click("Sign in");

    browser.press("Create key").shows("Create an API key").keys(Keys.ESCAPE);
    browser.keys(Keys.ENTER).shows("Create an API key").assertUsable();
    browser.untilNextPage(() -> browser.keys("Backend", Keys.TAB, Keys.ARROW_DOWN, Keys.ENTER));
    assertThat(browser.shows("Backend", "Read only").texts(".secret").get(0))
        .startsWith("sk_test_");

    browser
        .phone()
        .assertUsable()
        .press("Signed in as")
        .click("Sign out")
        .shows("Sign in to the console");
  }

  @Test
  void anEndpointIsAddedTestedAndWatched() throws IOException {
    try (Receiver receiver = Receiver.answering(204)) {
      admin.openIn(browser, "webhooks").shows("No endpoints yet").press("Add endpoint");
      browser.fill("URL", "nowhere").fill("Description", "Fulfilment");
      assertThat(browser.text()).doesNotContain("Custom format");
      browser.keys(Keys.ENTER).shows("URL must be an http or https URL");
      assertThat(browser.value("Description")).isEqualTo("Fulfilment");
      browser
          .fill("URL", receiver.url())
          .untilNextPage(() -> browser.keys(Keys.ENTER))
          .shows("whsec_", "Not tried yet");

      browser
          .press("Send test")
          .fill("Event", "invoice.paid")
          .click("Send event")
          .shows("The endpoint answered 204");
      shop.customer("tok_ok");
      Receiver.patiently()
          .until(() -> admin.get(browser.url() + "?status=delivered").rows().size() >= 2);
      browser.click("Delivered").shows("100%", "Healthy").assertUsable();
      assertThat(browser.texts(".chart canvas")).hasSize(1);
      browser.click("customer.created").shows("Answer to attempt 1", "HTTP 204", "Example Ltd");
    }
  }

  @Test
  void theReferenceDescribesARouteAccessibly() {
    browser.open(deployed().baseUrl() + "/docs").shows("Get the account").assertAccessible();
    browser.script("document.querySelector('.opblock-summary-control').click()");
    browser.shows("Try it out", "invoice_number_prefix");
    browser.assertAccessible().press("Try it out").press("Execute").shows("Response body");
    browser.assertAccessible().press("Schema").shows("Collapse all").assertAccessible();
    browser.press("Authorize").shows("Available authorizations").assertAccessible();
  }
}
