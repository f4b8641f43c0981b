package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.it.browser.Browser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A shop with a name and a plan, and a customer's browser. */
abstract class BrowserFixture extends HostedFixture {
  @RegisterExtension final Browser browser = new Browser();
  final String team = monthly("Team plan", 4900);

  @BeforeEach
  void nameTheSeller() {
    api.patch("/v1/account", json("{'seller':{'name':'Acme Cloud','email':'help@example.com'}}"));
  }

  /** Checks the page in both colour schemes, and saves it for a desktop and, dark, for a phone. */
  void look(String name, String text) {
    browser
        .shows(text)
        .desktop()
        .assertUsable()
        .screenshot(name)
        .phone()
        .assertUsable()
        .assertAccessible()
        .dark()
        .screenshot(name + "-phone")
        .light();
  }
}
