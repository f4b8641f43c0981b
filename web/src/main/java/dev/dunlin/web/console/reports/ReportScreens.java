package dev.dunlin.web.console.reports;

import dev.dunlin.platform.db.Transactions;
import dev.dunlin.report.AgingRow;
import dev.dunlin.report.JournalReader;
import dev.dunlin.report.JournalRow;
import dev.dunlin.report.LedgerRow;
import dev.dunlin.report.MrrRow;
import dev.dunlin.report.RecoveryRow;
import dev.dunlin.report.ReportFormat;
import dev.dunlin.report.ReportHeading;
import dev.dunlin.report.ReportRange;
import dev.dunlin.report.ReportService;
import dev.dunlin.report.TaxRow;
import dev.dunlin.report.books.Bookkeeper;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The report pages, each with its rows as a CSV file. */
@ApplicationScoped
public class ReportScreens implements ConsolePages {
  private static final List<ReportFilter.Stretch> STRETCHES =
      List.of(
          ReportFilter.Stretch.MONTHS_3,
          ReportFilter.Stretch.MONTHS_12,
          ReportFilter.Stretch.THIS_YEAR,
          ReportFilter.Stretch.LAST_YEAR);

  private interface Drawing<T> {
    void draw(Screen screen, ReportFilter filter, List<T> rows);
  }

  @Inject ReportFilters filters;
  @Inject ReportService reports;
  @Inject JournalReader journal;
  @Inject Bookkeeper bookkeeper;
  @Inject Transactions transactions;

  @Override
  public void addTo(ConsoleRoutes routes) {
    report(routes, "mrr", MrrRow.class, reports::mrr, RevenueViews::mrr);
    report(routes, "recovery", RecoveryRow.class, reports::recovery, DebtViews::recovery);
    report(routes, "aging", AgingRow.class, reports::aging, DebtViews::aging);
    report(routes, "tax", TaxRow.class, reports::tax, RevenueViews::tax);
    report(routes, "ledger", LedgerRow.class, reports::ledger, RevenueViews::ledger);
    routes.page(
        "reports/journal/csv",
        visit ->
            file(
                visit,
                "journal",
                JournalRow.class,
                (range, heading) -> journal.slices(visit.context(), range, heading)));
  }

  private <T extends Record> void report(
      ConsoleRoutes routes,
      String name,
      Class<T> type,
      Function<ReportRange, List<T>> read,
      Drawing<T> drawing) {
    routes.page(
        name.equals("mrr") ? "reports" : "reports/" + name,
        visit -> {
          Screen screen = filters.freshened(tabs());
          Optional<ReportFilter> chosen =
              filters.of(
                  visit,
                  name.equals("aging") ? List.of() : STRETCHES,
                  ReportFilter.Stretch.MONTHS_12);
          if (chosen.isEmpty()) {
            return screen.add(
                Ui.empty(
                    "Nothing to report yet",
                    "Reports fill in as you bill. Start a subscription or send an invoice.",
                    Ui.button("Go to subscriptions", "subscriptions")));
          }
          screen
              .button("Download CSV", chosen.get().on("reports/" + name + "/csv"))
              .add(chosen.get());
          drawing.draw(screen, chosen.get(), read.apply(chosen.get().range()));
          return screen;
        });
    routes.page(
        "reports/" + name + "/csv",
        visit ->
            file(
                visit,
                name,
                type,
                (range, heading) ->
                    List.of(transactions.call(visit.context(), () -> read.apply(range)))));
  }

  private static Screen tabs() {
    return Screen.titled("Reports")
        .tab("Recurring revenue", "reports")
        .tab("Recovery", "reports/recovery")
        .tab("Receivables", "reports/aging")
        .tab("Tax", "reports/tax")
        .tab("Ledger", "reports/ledger")
        .tab("Exports", "exports");
  }

  private <T extends Record> Reply file(
      Visit visit,
      String name,
      Class<T> type,
      BiFunction<ReportRange, ReportHeading, Iterable<List<T>>> read) {
    ReportRange range =
        filters
            .of(visit, STRETCHES, ReportFilter.Stretch.MONTHS_12)
            .map(ReportFilter::range)
            .orElseGet(() -> reports.range(null, null, null));
    ReportHeading heading = reports.heading(name, range);
    return Reply.Download.csv(
        name + ".csv",
        out -> {
          bookkeeper.catchUp(visit.account().id());
          ReportFormat.SPREADSHEET.write(heading, type, read.apply(range, heading), out);
        });
  }
}
