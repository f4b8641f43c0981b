package dev.dunlin.web.console.transfer;

import dev.dunlin.imports.ImportView;
import dev.dunlin.imports.result.ImportedObjects;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The figures, errors and warnings that a dry run and a real import both show. */
final class ImportSummary {
  private ImportSummary() {}

  static Object figures(
      String label, int count, ImportedObjects objects, int skipped, int errors, int warnings) {
    String made =
        Stream.of(
                Map.entry("subscription", objects.subscriptions()),
                Map.entry("customer", objects.customers()),
                Map.entry("payment method", objects.paymentMethods()),
                Map.entry("product", objects.products()),
                Map.entry("price", objects.prices()),
                Map.entry("coupon", objects.coupons()),
                Map.entry("tax rate", objects.taxRates()))
            .filter(kind -> kind.getValue() > 0)
            .map(kind -> Phrases.count(kind.getValue(), kind.getKey()))
            .collect(Collectors.joining(", "));
    return Ui.figures(
        Ui.figure(label, (long) count, made.isEmpty() ? null : made),
        Ui.figure("Skipped", (long) skipped, "Here already, or ended"),
        Ui.figure("Errors", (long) errors, "Rows that are left out"),
        Ui.figure("Warnings", (long) warnings, "To check before anyone is billed"));
  }

  static Facts reading(FileTable.FileFormat format, List<String> ignoredColumns) {
    return Facts.of("Format", format.type().toUpperCase(Locale.ROOT))
        .andIfAny("Encoding", format.encoding())
        .andIfAny("Sheet", format.sheet())
        .andIfAny(
            "Columns left out",
            ignoredColumns.isEmpty() ? null : String.join(", ", ignoredColumns));
  }

  static void addNotes(Screen screen, ImportView one, ZoneId zone) {
    String path = "imports/" + one.id();
    addNotes(
        screen,
        "Errors",
        one.errors(),
        one.errorCount(),
        Ui.button("Download errors", path + "/errors"),
        zone);
    addNotes(
        screen,
        "Warnings",
        one.warnings(),
        one.warningCount(),
        Ui.button("Download warnings", path + "/warnings"),
        zone);
  }

  private static void addNotes(
      Screen screen,
      String heading,
      List<RowNote> notes,
      int count,
      Ui.Button download,
      ZoneId zone) {
    int shown = Math.min(10, notes.size());
    if (count > 0) {
      screen.add(
          heading + (count > shown ? ": the first " + shown + " of " + Phrases.number(count) : ""),
          Listing.of(notes.subList(0, shown))
              .column("Row", note -> note.row() == 0 ? "All" : Phrases.number(note.row()))
              .column("Column", note -> note.row() == 0 ? null : Ui.mono(note.column()))
              .column("Cause", note -> ImportWords.sentence(note.cause(), zone)),
          download);
    }
  }
}
