package dev.dunlin.it.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class ImportMappingPagesIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);
  private final ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);

  @TempDir Path folder;

  @Test
  void columnsAreMappedAndAnEncodingChosenWithNoSecondUpload() throws IOException {
    upload(
        """
        Klient;Kwota;Okres;Termin;Rabat promo
        Łódź Usługi;49,90 PLN;monthly;03/04/2027;tak
        """
            .getBytes(Charset.forName("windows-1250")));

    browser
        .shows("No column says who the customer is", "Kwota")
        .assertUsable()
        .screenshot("import-unmapped");
    browser
        .press("Map columns")
        .shows("For example: 49,90 PLN")
        .fill("Klient", "Name")
        .fill("Kwota", "Amount for one unit")
        .fill("Okres", "Interval")
        .fill("Termin", "Period end (next renewal)")
        .assertUsable()
        .screenshot("import-columns")
        .click("Run it again")
        .shows("Choose the date order");
    browser
        .press("Change options")
        .shows("Date order")
        .fill("Date order", "Day first")
        .fill("Encoding", "windows-1252")
        .click("Run it again");
    browser
        .shows("Read as windows-1252", "Us³ugi", "may be about a discount")
        .assertUsable()
        .screenshot("import-garbled");
    browser
        .press("Change options")
        .shows("Date order")
        .fill("Encoding", "windows-1250")
        .click("Run it again")
        .shows("Łódź Usługi");

    browser.press("Map columns").shows("For example");
    assertThat(browser.field("Kwota").getDomProperty("value")).isEqualTo("amount");
    browser
        .fill("Rabat promo", "Leave out")
        .click("Run it again")
        .shows("The columns are saved", "3 Apr 2027", "49.90");
    assertThat(browser.text()).doesNotContain("may be about");
    browser.phone().dark().assertUsable().screenshot("import-mapped-phone").desktop().light();

    browser
        .press("Import")
        .shows("or both will charge")
        .click("Start importing")
        .shows("1 of 1 row", "windows-1250", "Rabat promo")
        .screenshot("import-mapped-done");
    assertThat(importer.all("customers", "name")).containsExactly("Łódź Usługi");
    assertThat(importer.all("subscriptions", "currency", "current_period_end"))
        .containsExactly("PLN 2027-04-03");
  }

  @Test
  void aDryRunListsAndDownloadsAllItsErrors() throws IOException {
    upload(ImportClient.companies(1200).replace(",USD,", ",dollars,").getBytes(UTF_8));

    browser.shows("the first 10 of 1,200");
    assertThat(importer.all("imports", "created_count", "error_count")).containsExactly("0 1200");
    assertThat(
            console
                .get("imports/" + importer.all("imports", "id").get(0) + "/errors")
                .body()
                .lines())
        .hasSize(1201);
    console.openIn(browser, "imports").shows("Dry run", "1,200");
  }

  @Test
  void anImportStartsOnlyAsItsDryRunShowedIt() throws IOException {
    upload(
        "email,amount,currency,interval,cancelled\na@example.com,5,USD,month,yes\n"
            .getBytes(UTF_8));
    browser.shows("Nothing has been created yet");
    String path = "imports/" + importer.all("imports", "id").get(0);
    ConsoleAnswer confirmation = console.get(console.get(path).link("Import"));

    leaveOut(path, "cancelled");

    assertThat(console.submit(confirmation, Map.of()).flash()).contains("Nothing was started");

    leaveOut(path, "email");

    assertThat(shop.api().send("POST", "/v1/" + path + "/restart", null).body())
        .contains("until its columns are mapped");
    assertThat(importer.all("imports", "status")).containsExactly("previewed");
  }

  private void leaveOut(String path, String heading) {
    ConsoleAnswer form = console.get(path + "/columns");
    console.submit(form, Map.of(ImportClient.fieldOf(form, heading), "ignore"));
  }

  private void upload(byte[] file) throws IOException {
    console.openIn(browser, "imports/new").shows("What to import");
    browser.field("File").sendKeys(Files.write(folder.resolve("subscribers.csv"), file).toString());
    browser.click("See the dry run");
  }
}
