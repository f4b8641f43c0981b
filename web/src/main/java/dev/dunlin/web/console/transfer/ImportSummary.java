package dev.dunlin.web.console.transfer;

import dev.dunlin.imports.load.ImportedObjects;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import java.util.List;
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
                Map.entry("customer", objects.customers()),
                    Map.entry("payment method", objects.paymentMethods()),
                Map.entry("product", objects.products()), Map.entry("price", objects.prices()))
            .filter(kind -> kind.getValue() > 0)
            .map(kind -> Phrases.count(kind.getValue(), kind.getKey()))
            .collect(Collectors.joining(", "));
    return Ui.figures(
        Ui.figure(label, (long) count, made.isEmpty() ? null : made),
        Ui.figure("Skipped", (long) skipped, "Here already, or ended"),
        Ui.figure("Errors", (long) errors, "Rows that are left out"),
        Ui.figure("Warnings", (long) warnings, "On rows that go in"));
  }

  static void addNotes(
      Screen screen,
      String path,
      List<RowNote> errors,
      int errorCount,
      List<RowNote> warnings,
      int warningCount) {
    addNotes(screen, "Errors", errors, errorCount, Ui.button("Download errors", path + "/errors"));
    addNotes(
        screen,
        "Warnings",
        warnings,
        warningCount,
        Ui.button("Download warnings", path + "/warnings"));
  }

  private static void addNotes(
      Screen screen, String heading, List<RowNote> notes, int count, Ui.Button download) {
    int shown = Math.min(10, notes.size());
    if (count > 0) {
      screen.add(
          heading + (count > shown ? ": the first " + shown : ""),
          Listing.of(notes.subList(0, shown))
              .column("Row", note -> (long) note.row())
              .column("Column", note -> Ui.mono(note.column()))
              .column("Cause", RowNote::cause),
          download);
    }
  }
}
