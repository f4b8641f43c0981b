package dev.dunlin.web.console.transfer;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.imports.DryRunView;
import dev.dunlin.imports.ImportPreviews;
import dev.dunlin.imports.ImportSource;
import dev.dunlin.imports.ImportStatus;
import dev.dunlin.imports.ImportView;
import dev.dunlin.imports.ImportedObjects;
import dev.dunlin.imports.Imports;
import dev.dunlin.imports.PlannedRow;
import dev.dunlin.imports.row.FileTable;
import dev.dunlin.imports.row.ImportKind;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.Reply;
import dev.dunlin.web.console.Visit;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Imports: the list, and each one's dry run, progress and errors. */
@ApplicationScoped
public class ImportPages implements ConsolePages {
  private static final int SHOWN_ROWS = 50;

  @Inject Imports imports;
  @Inject ImportPreviews previews;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("imports", this::list);
    routes.page("imports/{id}", this::show).shows("imp");
    routes.page("imports/{id}/errors", visit -> notes(visit, true));
    routes.page("imports/{id}/warnings", visit -> notes(visit, false));
  }

  static Screen section() {
    return Screen.titled("Import and export").tab("Imports", "imports").tab("Exports", "exports");
  }

  private Screen list(Visit visit) {
    Page<ImportView> page = imports.list(visit.paging());
    return section()
        .primary("New import", "imports/new")
        .liveWhile(page.data().stream().anyMatch(ImportView::isRunning))
        .add(
            Listing.of(page)
                .link(one -> "imports/" + one.id())
                .column("Import", one -> Ui.strong(title(one)))
                .column("Status", ImportPages::status)
                .number("Created", one -> (long) one.createdCount())
                .number("Skipped", one -> (long) one.skippedCount())
                .number("Errors", one -> (long) one.errorCount())
                .column("Date", ImportView::createdAt)
                .empty(
                    "Nothing has been imported",
                    "Move customers and running subscriptions in from a spreadsheet or from Stripe. You see a dry run first, and no paid period is charged again.",
                    Ui.button("New import", "imports/new")));
  }

  private Screen show(Visit visit) {
    ImportView one = imports.get(visit.id());
    String path = "imports/" + one.id();
    Screen screen = Screen.titled(title(one)).under("Imports", "imports").badge(status(one));
    if (one.status() == ImportStatus.PREVIEWED) {
      return previews
          .of(one.id())
          .map(run -> dryRun(screen, path, run))
          .orElseGet(() -> screen.add(Ui.alert(Tone.INFO, "This dry run has expired.")));
    }
    String progress =
        Phrases.number(one.processedCount())
            + (one.rowCount() == null ? "" : " of " + Phrases.number(one.rowCount()))
            + " rows";
    return screen
        .liveWhile(one.isRunning())
        .when(one.isRunning(), own -> own.button("Stop", path + "/stop"))
        .when(
            one.status() == ImportStatus.STOPPED || one.status() == ImportStatus.FAILED,
            own -> own.primary("Go on", path + "/start"))
        .subtitle(Ui.row("Started", one.createdAt()))
        .add(one.failure() == null ? null : Ui.alert(Tone.BAD, one.failure()))
        .add(
            one.source() == ImportSource.STRIPE && one.kind() == ImportKind.SUBSCRIPTIONS
                ? stopTheOldSystem()
                : null)
        .add(
            "Progress",
            one.rowCount() == null
                ? progress
                : Ui.bar(one.processedCount(), Math.max(1, one.rowCount()), Tone.GOOD, progress))
        .add(
            figures(
                "Created",
                one.createdCount(),
                one.created(),
                one.skippedCount(),
                one.errorCount(),
                one.warningCount()))
        .when(
            true,
            own ->
                notes(
                    own, path, one.errors(), one.errorCount(), one.warnings(), one.warningCount()));
  }

  private static Screen dryRun(Screen screen, String path, DryRunView run) {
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
            figures(
                "To create",
                run.createdCount(),
                run.created(),
                run.skippedCount(),
                run.errorCount(),
                run.warningCount()));
    notes(screen, path, run.errors(), run.errorCount(), run.warnings(), run.warningCount());
    if (!run.upcoming().isEmpty()) {
      screen.add(
          "Billed next, before discounts and tax",
          Listing.of(run.upcoming())
              .column(
                  "Month",
                  month ->
                      java.time.YearMonth.parse(month.month())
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
            .column("Customer", ImportPages::customer)
            .column("Result", ImportPages::result)
            .empty("No rows could be read", "Correct the errors, or change the options.");
    if (run.kind() == ImportKind.CUSTOMERS) {
      return rows;
    }
    return rows.column("Plan", ImportPages::plan)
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

  private static Object figures(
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

  private static void notes(
      Screen screen,
      String path,
      List<RowNote> errors,
      int errorCount,
      List<RowNote> warnings,
      int warningCount) {
    notes(screen, "Errors", errors, errorCount, Ui.button("Download errors", path + "/errors"));
    notes(
        screen,
        "Warnings",
        warnings,
        warningCount,
        Ui.button("Download warnings", path + "/warnings"));
  }

  private static void notes(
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

  private Reply notes(Visit visit, boolean areErrors) {
    return new Reply.Download(
        areErrors ? "import-errors.csv" : "import-warnings.csv",
        ExportPages.CSV,
        ExportPages.forSpreadsheet(imports.notes(visit.id(), areErrors)::writeTo));
  }

  static Object stopTheOldSystem() {
    return Ui.alert(
        Tone.WARN,
        "Stop these subscriptions in the old system before they renew, or both will charge.");
  }

  private static String title(ImportView one) {
    return Phrases.words(one.kind())
        + " from "
        + (one.source() == ImportSource.STRIPE ? "Stripe" : "a file");
  }

  private static Object status(ImportView one) {
    return switch (one.status()) {
      case PREVIEWED -> Ui.badge("Dry run", Tone.INFO);
      case STARTING, STARTED -> Ui.badge("Running", Tone.INFO);
      case STOPPED -> Ui.badge("Stopped", Tone.WARN);
      case FAILED -> Ui.badge("Failed", Tone.BAD);
      case COMPLETED ->
          one.errorCount() == 0
              ? Ui.badge("Completed", Tone.GOOD)
              : Ui.badge("Completed with errors", Tone.WARN);
    };
  }
}
