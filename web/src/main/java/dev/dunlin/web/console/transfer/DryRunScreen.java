package dev.dunlin.web.console.transfer;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.imports.DryRunView;
import dev.dunlin.imports.load.PlannedRow;
import dev.dunlin.imports.row.FileTable;
import dev.dunlin.imports.row.ImportKind;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an import would do. */
final class DryRunScreen {
  private static final int SHOWN_ROWS = 50;

  private DryRunScreen() {}

  static Screen fill(Screen screen, String path, DryRunView run) {
    screen
        .subtitle("Nothing has been created yet.")
        .when(
            run.createdCount() + run.skippedCount() > 0,
            own -> own.primary("Import", path + "/start"))
        .button("Change options", path + "/options")
        .add(
            Integer.valueOf(run.checkedCount()).equals(run.rowCount())
                ? null
                : Ui.alert(
                    Tone.INFO,
                    "These figures are for the first "
                        + Phrases.number(run.checkedCount())
                        + " rows. The import takes them all."))
        .add(
            ImportSummary.figures(
                "To create",
                run.createdCount(),
                run.created(),
                run.skippedCount(),
                run.errorCount(),
                run.warningCount()));
    ImportSummary.addNotes(
        screen, path, run.errors(), run.errorCount(), run.warnings(), run.warningCount());
    if (!run.upcoming().isEmpty()) {
      screen.add(
          "Billed next, before discounts and tax",
          Listing.of(run.upcoming())
              .column(
                  "Month",
                  month ->
                      YearMonth.parse(month.month())
                          .format(DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH)))
              .column("First invoice", DryRunView.UpcomingBilling::firstInvoiceAt)
              .number("Invoices", month -> (long) month.invoiceCount())
              .number("Amount", month -> Ui.money(month.subtotalAmountAtom(), month.currency())));
    }
    return screen
        .add(
            run.rows().size() > SHOWN_ROWS ? "The first " + SHOWN_ROWS + " rows" : "Rows",
            rows(run))
        .add(
            run.format() == null
                ? null
                : Panel.of("How the file was read", reading(run, run.format())));
  }

  private static Listing<PlannedRow> rows(DryRunView run) {
    Listing<PlannedRow> rows =
        Listing.of(run.rows().stream().limit(SHOWN_ROWS).toList())
            .column("Row", row -> (long) row.row())
            .column("Customer", DryRunScreen::customer)
            .column("Result", DryRunScreen::result)
            .empty("No rows could be read", "Correct the errors, or change the options.");
    if (run.kind() == ImportKind.CUSTOMERS) {
      return rows;
    }
    return rows.column("Plan", DryRunScreen::plan)
        .column("Status", PlannedRow::status)
        .column("Next invoice", row -> Ui.date(row.nextInvoiceAt()))
        .number(
            "Amount",
            row ->
                row.nextInvoiceTotalAtom() == null
                    ? null
                    : Ui.money(row.nextInvoiceTotalAtom(), requireNonNull(row.currency())));
  }

  private static Object customer(PlannedRow row) {
    String name =
        Stream.of(row.name(), row.email(), row.externalId())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("Unnamed");
    return Ui.stack(
        row.customerId() == null ? name : Ui.named(name, row.customerId()),
        name.equals(row.email()) ? null : Ui.quiet(row.email()));
  }

  private static Object result(PlannedRow row) {
    return switch (row.action()) {
      case CREATE -> Ui.badge("Create", Tone.GOOD);
      case SKIP -> Ui.stack(Ui.badge("Skip", Tone.INFO), Ui.quiet(row.reason()));
      case ERROR -> Ui.badge("Error", Tone.BAD);
    };
  }

  private static @Nullable Object plan(PlannedRow row) {
    if (row.billingInterval() == null) {
      return null;
    }
    return Ui.stack(
        row.items().stream()
            .map(item -> (item.quantity() == 1 ? "" : item.quantity() + " × ") + item.productName())
            .collect(Collectors.joining(", ")),
        Ui.quiet(
            "Every "
                + new BillingInterval(
                    row.billingInterval(), requireNonNull(row.billingIntervalCount()))));
  }

  private static Facts reading(DryRunView run, FileTable.FileFormat format) {
    return Facts.of("Format", format.type().toUpperCase(Locale.ROOT))
        .andIfAny("Encoding", format.encoding())
        .andIfAny("Sheet", format.sheet())
        .andIfAny(
            "Dates",
            ImportForms.DATE_ORDERS.get(run.dateOrder() == null ? "" : Json.name(run.dateOrder())))
        .andIfAny(
            "Amounts",
            ImportForms.SEPARATORS.get(
                run.decimalSeparator() == null ? "" : Json.name(run.decimalSeparator())))
        .andIfAny(
            "Columns left out",
            run.ignoredColumns().isEmpty() ? null : String.join(", ", run.ignoredColumns()));
  }
}
