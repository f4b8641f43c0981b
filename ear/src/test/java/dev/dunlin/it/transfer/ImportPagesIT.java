package dev.dunlin.it.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import dev.dunlin.it.console.ConsoleClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class ImportPagesIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);
  private final ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void aFileIsPreviewedSettledAndImported(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("subscribers.csv"),
            """
            Name;Email;Product;Amount;Interval;Seats;Next billing date;Payment token;Notes
            <b>Alpha</b> GmbH;a@example.com;Team;1.234,50 €;yearly;1;03/04/2027;tok_ok;
            Beta SARL;b@example.com;Starter;19,90 €;monthly;3;04/04/2027;;
            Gamma Oy;nobody;Starter;19,90 €;monthly;1;04/04/2027;tok_ok;
            """);
    console
        .openIn(browser, "imports")
        .shows("Nothing has been imported")
        .press("New import")
        .shows("What to import");
    browser.field("File").sendKeys(file.toString());
    browser
        .screenshot("import-new")
        .click("See the dry run")
        .shows("Choose the date order", "Beta SARL");

    browser
        .press("Change options")
        .shows("Date order")
        .fill("Date order", "Day first")
        .screenshot("import-options")
        .click("Run it again");

    browser
        .shows("<b>Alpha</b> GmbH", "3 Apr 2027", "1,234.50", "59.70", "no payment method")
        .assertUsable()
        .screenshot("import-dry-run");
    assertThat(importer.all("customers", "id")).isEmpty();

    browser
        .press("Import")
        .shows("or both will charge")
        .click("Start importing")
        .shows("Completed with errors", "3 of 3 rows")
        .screenshot("import-done");

    assertThat(importer.all("subscriptions", "current_period_end"))
        .containsExactly("2027-04-03", "2027-04-04");
    assertThat(
            console
                .get("imports/" + importer.all("imports", "id").get(0) + "/errors")
                .body()
                .lines())
        .hasSize(2)
        .last()
        .asString()
        .startsWith("4,Email,");
    console.openIn(browser, "imports").shows("Subscriptions from a file").screenshot("imports");
    console.openIn(browser, "exports").assertUsable().screenshot("exports");
  }

  @Test
  void anExportIsDownloadedForItsRange() {
    shop.customer("tok_ok");

    assertThat(console.get("exports?from=2027-03-11&download=customers.csv").expect(200).body())
        .startsWith("\ufeffid,")
        .hasLineCount(1);
    assertThat(console.get("exports/customers?format=csv").body())
        .startsWith("\ufeffid,")
        .contains("Example Ltd");
    assertThat(console.get("exports/customers?format=jsonl&from=2027-03-11").body()).isEmpty();
  }
}
