package dev.dunlin.web.console.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.imports.DryRunView;
import dev.dunlin.imports.ImportView;
import dev.dunlin.imports.result.PlannedRow;
import dev.dunlin.imports.table.ColumnView;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.platform.Digests;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.time.YearMonth;
import java.time.ZoneId;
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

  /** Of the options and the mapping that the dry run was made with. */
  static String fingerprint(ImportView one) {
    return Digests.sha256Hex(Json.write(one.options()).getBytes(UTF_8)).substring(0, 16);
  }

  static Screen fill(Screen screen, ImportView one, DryRunView run, ZoneId zone) {
    String path = "imports/" + one.id();
    screen.subtitle("Nothing has been created yet.");
    if (one.failure() != null) {
      return screen
          .primary("Map columns", path + "/columns")
          .button("Change options", path + "/options")
          .add(Ui.alert(Tone.WARN, ImportWords.sentence(one.failure(), zone)))
          .when(true, own -> addReading(own, run));
    }
    screen
        .when(
            run.createdCount() + run.skippedCount() > 0,
            own -> own.primary("Import", path + "/start?seen=" + fingerprint(one)))
        .when(
            run.columns() != null && !run.columns().isEmpty(),
            own -> own.button("Map columns", path + "/columns"))
        .button("Change options", path + "/options")
        .add(guessedEncoding(one, run))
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
    ImportSummary.addNotes(screen, one, zone);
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
            rows(run, zone))
        .when(true, own -> addReading(own, run));
  }

  /** The rows that are shown may have no letter that a wrong guess would garble. */
  private static @Nullable Object guessedEncoding(ImportView one, DryRunView run) {
    String encoding = run.format() == null ? null : run.format().encoding();
    if (encoding == null
        || encoding.startsWith("UTF-")
        || run.accentedValues() == null
        || run.accentedValues().isEmpty()) {
      return null;
    }
    return Ui.alert(
        one.options().encoding() == null ? Tone.WARN : Tone.INFO,
        "Read as "
            + encoding
            + ", the file has: "
            + String.join(" · ", run.accentedValues())
            + ". If that is garbled, choose another encoding under Change options.");
  }

  private static Listing<PlannedRow> rows(DryRunView run, ZoneId zone) {
    Listing<PlannedRow> rows =
        Listing.of(run.rows().stream().limit(SHOWN_ROWS).toList())
            .column("Row", row -> (long) row.row())
            .column("Customer", DryRunScreen::customer)
            .column("Result", row -> result(row, zone))
            .empty(
                "No rows could be read",
                "Correct the errors, map the columns, or change the options.");
    if (run.kind() == ImportKind.CUSTOMERS) {
      return rows;
    }
    rows.column("Plan", DryRunScreen::plan)
        .column("Status", PlannedRow::status)
        .column("Next invoice", row -> Ui.date(row.nextInvoiceAt()))
        .number("Total", row -> money(row.nextInvoiceTotalAtom(), row));
    return run.rows().stream().anyMatch(row -> row.stripeNextInvoiceTotalAtom() != null)
        ? rows.number("Stripe would bill", row -> money(row.stripeNextInvoiceTotalAtom(), row))
        : rows;
  }

  private static @Nullable Object money(@Nullable Long atoms, PlannedRow row) {
    return atoms == null || row.currency() == null ? null : Ui.money(atoms, row.currency());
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

  private static Object result(PlannedRow row, ZoneId zone) {
    return switch (row.action()) {
      case CREATE -> Ui.badge("Create", Tone.GOOD);
      case SKIP ->
          Ui.stack(
              Ui.badge("Skip", Tone.INFO),
              Ui.quiet(ImportWords.sentence(requireNonNull(row.reason()), zone)));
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

  private static void addReading(Screen screen, DryRunView run) {
    if (run.format() == null) {
      return;
    }
    screen.add(
        "How the file was read",
        ImportSummary.reading(run.format(), run.ignoredColumns())
            .andIfAny(
                "Dates",
                ImportForms.DATE_ORDERS.get(
                    run.dateOrder() == null ? "" : Json.name(run.dateOrder())))
            .andIfAny(
                "Amounts",
                ImportForms.SEPARATORS.get(
                    run.decimalSeparator() == null ? "" : Json.name(run.decimalSeparator()))));
    if (run.columns() != null) {
      screen.add(
          "Columns",
          Listing.of(run.columns())
              .column("Heading", ColumnView::heading)
              .column(
                  "Read as",
                  column ->
                      column.field() == null
                          ? Ui.quiet("Not read")
                          : ImportWords.field(column.field()))
              .column("First value", ColumnView::example));
    }
  }
}
