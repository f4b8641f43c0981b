package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.api.routes.EveryObject;
import dev.dunlin.it.browser.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Every page and form passes axe-core in both colour schemes, and fits a phone. */
@Tag("browser")
@Order(1)
class AccessibilityIT extends DunlinIT {
  /** Runs once the dialog has its answer, and shows also the fields that depend on a choice. */
  private static final String UNTIL_SETTLED =
      """
      return new Promise(done => document.addEventListener('htmx:afterSettle', done, {once: true}))
          .then(() => {
            document.querySelectorAll('dialog .field').forEach(field => field.hidden = false);
            return document.querySelector('dialog[open] .form footer button')?.textContent;
          });
      """;

  /** A list that scrolls sideways inside the page is as hard to read as a page that does. */
  private static final String TOO_WIDE =
"""
document.querySelectorAll('main .menu').forEach(menu => menu.open = true);
      const wide = [...document.querySelectorAll('html, .table, dialog, dialog .fields, main .popup')]
          .filter(e => e.scrollWidth > e.clientWidth + 1 || e.getBoundingClientRect().left < 0)
          .map(e => `${e.localName}.${e.className} does not fit the width of a phone`);
      document.querySelectorAll('main .menu').forEach(menu => menu.open = false);
      return wide;
      """;

  private static final Set<String> PICTURED =
      Set.of(
          "",
          "api-keys",
          "invoices",
          "invoices/{id}",
          "customers/{id}",
          "exports",
          "reports",
          "subscriptions/{id}",
          "webhooks/{id}",
          "/executions/{id}",
          "dunning/{id}",
          "imports/{id}",
          "a new live account",
          "a dry run");

  @RegisterExtension final Browser browser = new Browser();

  private final List<String> faults = new ArrayList<>();

  @Test
  void everyRouteIsAccessibleAndFitsAPhone(@TempDir Path folder) throws IOException {
    try (EveryObject objects = new EveryObject(deployed())) {
      ConsoleClient admin = ConsoleClient.admin(deployed()).in(objects.shop());
      List<String> ids = new ArrayList<>(objects.makeAll());
      ids.add(pendingItem(objects.shop()));
      // After the others, since their erasure of a customer drops each waiting file.
      String dryRun = uploadAnImport(admin, folder);
      checkPage("a dry run", dryRun);
      ids.add(dryRun.substring(dryRun.lastIndexOf('/') + 1));
      Set<String> routes = ConsoleTour.routes();
      Map<String, ConsoleAnswer> answers = new ConsoleTour(admin, objects.shop(), ids).walk(routes);
      assertThat(routes).contains("customers/{id}/edit", "/users").hasSizeGreaterThan(150);
      routes.stream()
          .filter(route -> !answers.containsKey(route))
          .forEach(route -> faults.add(route + ": no object of the test reaches this route"));
      answers.values().removeIf(answer -> !answer.header("Content-Type").contains("html"));

      checkPage("sign-in", admin.url("/sign-in").toString());
      admin.openIn(browser, "settings").phone();
      answers.forEach(this::checkIfForm);
      answers.forEach(
          (route, answer) -> {
            if (!isForm(answer)) {
              checkPage(route, answer.url().toString());
            }
          });
      for (String path : List.of("customers/new", "customers/cus_0", "nowhere", "exports?to=1.1")) {
        checkPage(path, admin.url(path).toString());
      }
      Sandbox live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true));
      checkPage("a new live account", admin.in(live).url("").toString());
    }
    assertThat(String.join("\n", faults)).isEmpty();
  }

  /** The other items are invoiced by now, and so cannot be removed. */
  private static String pendingItem(Sandbox shop) {
    return shop.api()
        .create(
            "/v1/invoice-items",
            Map.of("customer_id", shop.customer("tok_ok"), "amount_atom", 500, "currency", "USD"));
  }

  /** Only the console keeps a file waiting with its dry run. Returns the address of that. */
  private String uploadAnImport(ConsoleClient admin, Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("subscribers.csv"),
            """
            Name,Email,Product,Amount,Currency,Interval,Next billing date,Notes
            Alpha,a@example.com,Team,19.90,USD,monthly,2027-01-20,Pays late
            Beta,nobody,Team,19.90,USD,monthly,2027-01-20,
            """);
    admin.openIn(browser, "imports/new").field("File").sendKeys(file.toString());
    return browser.click("See the dry run").shows("Alpha").url();
  }

  private void checkPage(String route, String url) {
    browser.desktop().open(url);
    // A refresh would replace the page under the check.
    browser.script("window.htmx && (htmx.ajax = () => new Promise(() => {}))");
    note(route, browser.accessibilityFaults());
    note(route, browser.phone().script(TOO_WIDE));
    if (PICTURED.contains(route)) {
      String name = "console-" + route.replaceAll("\\W", "");
      browser.screenshot(name + "-phone").desktop().dark().screenshot(name + "-dark").light();
    }
  }

  /** In the dialog of one page, which spares loading axe-core again for each. */
  private void checkIfForm(String route, ConsoleAnswer answer) {
    if (isForm(answer)) {
      String open = "htmx.ajax('GET', '" + answer.url() + "', {target: '#dialog'});";
      if (checkDialog(route, open).equals("Preview")) {
        checkDialog(
            route + ", previewed", "document.querySelector('dialog .form').requestSubmit();");
      }
    }
  }

  /** Returns the words on the form's button. */
  private String checkDialog(String name, String script) {
    Object button = Objects.requireNonNull(browser.script(script + UNTIL_SETTLED), name);
    note(name, browser.accessibilityFaults());
    note(name, browser.script(TOO_WIDE));
    return button.toString();
  }

  private static boolean isForm(ConsoleAnswer answer) {
    return !answer.html().select("main form.form").isEmpty();
  }

  private void note(String route, @Nullable Object found) {
    ((List<?>) Objects.requireNonNull(found)).forEach(fault -> faults.add(route + ": " + fault));
  }
}
