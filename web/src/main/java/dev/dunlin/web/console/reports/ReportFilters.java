package dev.dunlin.web.console.reports;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.ReportRange;
import dev.dunlin.report.books.Bookkeeper;
import dev.dunlin.report.books.DailySums;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Prepares the books for a page, and reads what its URL asks to see. */
@ApplicationScoped
public class ReportFilters {
  @Inject Bookkeeper bookkeeper;
  @Inject DailySums sums;

  /** Says so if the figures are behind, and has the page refresh until they are not. */
  Screen freshened(Screen screen) {
    return screen.when(
        !bookkeeper.catchUpIfBrief(),
        behind -> behind.liveWhile(true).badge(Ui.badge("Catching up", Tone.INFO)));
  }

  /** Empty if the account has billed nothing yet. */
  Optional<ReportFilter> of(
      Visit visit, List<ReportFilter.Stretch> offered, ReportFilter.Stretch usual) {
    CurrencyCode chosen = ReportRange.currency(visit.filter("currency"));
    ReportFilter.Stretch stretch =
        requireNonNullElse(visit.filter("period", ReportFilter.Stretch.class), usual);
    List<CurrencyCode> currencies = sums.currencies();
    return currencies.stream()
        .findFirst()
        .map(
            busiest ->
                new ReportFilter(
                    currencies,
                    requireNonNullElse(chosen, busiest),
                    offered,
                    stretch,
                    LocalDate.ofInstant(visit.now(), visit.zone())));
  }
}
