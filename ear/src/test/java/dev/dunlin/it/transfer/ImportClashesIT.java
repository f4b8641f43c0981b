package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.fieldOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.imports.sheet.SampleWorkbook;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Polling;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Two tabs work on the columns and options of one waiting import. */
@Tag("browser")
class ImportClashesIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);
  private final ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);

  private String id = "";
  private String columns = "";

  @BeforeEach
  void upload(@TempDir Path folder) throws IOException {
    byte[] file =
        new SampleWorkbook()
            .sheet("Old", row("email", "Firma", "Ort") + row("a@example.com", "Alpha", "Bonn"))
            .sheet("New", row("Ort", "email", "Notiz") + row("Bonn", "a@example.com", "VIP"))
            .bytes();
    console.openIn(browser, "imports/new").shows("What to import").fill("Sheet", "Old");
    browser.field("File").sendKeys(Files.write(folder.resolve("both.xlsx"), file).toString());
    browser.click("See the dry run").shows("Nothing is imported until you say so");
    id = importer.all("imports", "id").get(0);
    columns = "imports/" + id + "/columns";
  }

  @Test
  void eachTabKeepsWhatTheOtherChose() {
    ConsoleAnswer mine = console.get(columns);
    choose(console.get(columns), "Firma", "name");

    choose(mine, "Ort", "city");

    assertThat(mapping()).isEqualTo("{\"Firma\":\"name\",\"Ort\":\"city\"}");
  }

  @Test
  void twoChoicesForOneColumnClashAndNeitherIsLost() {
    browser.press("Map columns").shows("For example").fill("Firma", "Name").fill("Ort", "City");
    choose(console.get(columns), "Firma", "ignore");

    browser.press("Run it again").shows("Someone else changed this to “Leave out”").assertUsable();

    assertThat(mapping()).isEqualTo("{\"Firma\":\"ignore\"}");

    browser.click("Run it again").shows("The columns are saved");

    assertThat(mapping()).isEqualTo("{\"Firma\":\"name\",\"Ort\":\"city\"}");
  }

  @Test
  void aChoiceStaysWithItsHeadingWhenAnotherSheetIsChosen() {
    ConsoleAnswer mine = console.get(columns);
    console.submit("imports/" + id + "/options", Map.of("sheet", "New"));

    ConsoleAnswer refused =
        console.submit(mine, Map.of(fieldOf(mine, "Firma"), "name", fieldOf(mine, "Ort"), "city"));

    assertThat(refused.expect(409).text()).contains("Column firma can no longer be changed");

    console.submit(refused, Map.of());

    assertThat(mapping()).isEqualTo("{\"Ort\":\"city\"}");
  }

  @Test
  void whatIsSavedDuringTheDryRunIsNotUndone() throws SQLException {
    Database database = Database.of(deployed());
    ConsoleAnswer mine = console.get(columns);
    CompletableFuture<ConsoleAnswer> sent;
    try (Connection theirs = database.begin()) {
      String pid =
          Database.run(
                  theirs,
                  """
                  update import set options = (options::jsonb || '{"date_order":"dmy"}')::text
                  where id = ? returning pg_backend_pid()
                  """,
                  id)
              .get(0);
      sent = CompletableFuture.supplyAsync(() -> choose(mine, "Ort", "city"));
      Polling.atMost(Duration.ofMinutes(1)).until(() -> !database.blockedBy(pid).isEmpty());
      theirs.commit();
    }

    assertThat(sent.join().flash()).contains("The columns are saved");
    assertThat(text(importer.get(id), "options.date_order", "options.columns.Ort"))
        .isEqualTo("dmy city");
  }

  private ConsoleAnswer choose(ConsoleAnswer form, String heading, String field) {
    return console.submit(form, Map.of(fieldOf(form, heading), field));
  }

  private String mapping() {
    return importer.get(id).at("/options/columns").toString();
  }

  private static String row(String... cells) {
    return Arrays.stream(cells)
        .map("<c t='inlineStr'><is><t>%s</t></is></c>"::formatted)
        .collect(Collectors.joining("", "<row>", "</row>"));
  }
}
