package dev.dunlin.web.console.reports;

import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentFilter;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.report.AttentionService;
import dev.dunlin.report.MrrRow;
import dev.dunlin.report.Overview;
import dev.dunlin.report.OverviewService;
import dev.dunlin.report.ReportService;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.billing.PaymentBadges;
import dev.dunlin.web.console.kit.Chart;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Home: how the business is going, and what needs a person. */
@ApplicationScoped
public class HomePage implements ConsolePages {
  private static final List<ReportFilter.Stretch> STRETCHES =
      List.of(
          ReportFilter.Stretch.DAYS_30,
          ReportFilter.Stretch.WEEKS_13,
          ReportFilter.Stretch.MONTHS_12);
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.US);
  private static final int LATEST_PAYMENTS = 6;

  @Inject ReportFilters filters;
  @Inject OverviewService overviews;
  @Inject ReportService reports;
  @Inject AttentionService concerns;
  @Inject PaymentQueries payments;
  @Inject NamedLinks names;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("", this::home);
  }

  private Screen home(Visit visit) {
    Screen screen = filters.freshened(Screen.titled("Home"));
    AttentionList attention =
        AttentionList.of(concerns.count(), reports.aging(reports.range(null, null, null)));
    Optional<ReportFilter> asked = filters.of(visit, STRETCHES, ReportFilter.Stretch.MONTHS_12);
    if (asked.isEmpty()) {
      return screen
          .add(
              Ui.empty(
                  "Nothing has been billed yet",
                  "Add a product and a customer, then start a subscription, or import the ones you have. Revenue and payments will be charted here.",
                  Ui.button("Go to products", "products").primary()))
          .when(!attention.open().isEmpty(), some -> some.add(attention));
    }
    ReportFilter filter = visit.filter("period") == null ? fitted(asked.get()) : asked.get();
    return screen.add(dashboard(filter, attention));
  }

  /** The longest stretch that the account's history fills. */
  private ReportFilter fitted(ReportFilter asked) {
    List<ReportFilter> choices =
        STRETCHES.stream()
            .map(
                stretch ->
                    new ReportFilter(
                        asked.currencies(), asked.currency(), STRETCHES, stretch, asked.today()))
            .toList();
    return choices.stream()
        .filter(filter -> overviews.beganBefore(filter.currency(), filter.first()))
        .reduce(choices.get(0), (shorter, longer) -> longer);
  }

  private Dashboard dashboard(ReportFilter filter, AttentionList attention) {
    Overview overview =
        overviews.of(filter.currency(), filter.first(), filter.step(), filter.today());
    DateTimeFormatter format = filter.step().getMonths() > 0 ? RevenueViews.MONTH : DAY;
    List<String> labels = overview.starts().stream().map(format::format).toList();
    MrrRow moves = overview.movements();
    String ofCurrency = "?currency=" + filter.currency();
    Trend revenue =
        new Trend(
            "Monthly recurring revenue",
            filter.money(moves.closingAtom()),
            Trend.change(moves.openingAtom(), moves.closingAtom(), Tone.GOOD),
            "From "
                + Phrases.count(moves.customerCount(), "paying customer")
                + " · "
                + filter.brief(moves.closingAtom() * 12)
                + " a year",
            Chart.lines(
                    "Recurring revenue",
                    overview.mrr().keySet().stream().map(DAY::format).toList(),
                    filter.currency())
                .series("Recurring revenue", Tone.INFO, List.copyOf(overview.mrr().values())),
            "reports" + ofCurrency);
    return new Dashboard(
        filter,
        revenue,
        List.of(
            movement(filter, "New", moves.newAtom()),
            movement(filter, "Expansion", moves.expansionAtom()),
            movement(filter, "Reactivation", moves.reactivationAtom()),
            movement(filter, "Contraction", moves.contractionAtom()),
            movement(filter, "Churn", moves.churnAtom())),
        List.of(
            flow(
                filter,
                labels,
                "Collected",
                overview.collected(),
                Tone.GOOD,
                "reports/ledger" + ofCurrency),
            flow(
                filter,
                labels,
                "Failed",
                overview.failed(),
                Tone.BAD,
                "reports/aging" + ofCurrency),
            flow(
                filter,
                labels,
                "Recovered",
                overview.recovered(),
                Tone.INFO,
                "reports/recovery" + ofCurrency)),
        attention,
        Panel.of("Latest payments", latestPayments(), Ui.button("All payments", "payments")));
  }

  private static Ui.Figure movement(ReportFilter filter, String label, long atoms) {
    return Ui.figure(label, atoms > 0 ? "+" + filter.brief(atoms) : filter.cell(atoms), null);
  }

  private static Trend flow(
      ReportFilter filter,
      List<String> labels,
      String title,
      Overview.Flow flow,
      Tone tone,
      String path) {
    return new Trend(
        title,
        filter.money(flow.totalAtom()),
        Trend.change(flow.earlierAtom(), flow.totalAtom(), tone),
        Phrases.count(flow.count(), "payment")
            + (flow.earlierAtom() == 0 ? "" : " · " + filter.brief(flow.earlierAtom()) + " before"),
        flow.count() == 0
            ? Ui.quiet("None in this period")
            : Chart.bars(title, labels, filter.currency()).series(title, tone, flow.points()),
        path);
  }

  private Listing<ChargeView> latestPayments() {
    List<ChargeView> charges =
        payments
            .charges(
                new PaymentFilter(null, null, null),
                null,
                null,
                new PageRequest(LATEST_PAYMENTS, null, null))
            .data();
    NamedLinks.Named named = names.in(charges, ChargeView::customerId, ChargeView::invoiceId);
    return Listing.of(charges)
        .link(charge -> "payments/" + charge.paymentIntentId())
        .number("Amount", PaymentBadges::amountOf)
        .column(
            "Status",
            charge ->
                charge.refundedAmountAtom() > 0 ? PaymentBadges.refunded(charge) : charge.status())
        .column("Customer", charge -> named.link(charge.customerId()))
        .column(
            "For",
            charge ->
                charge.invoiceId() == null ? "One-time payment" : named.link(charge.invoiceId()))
        .number("When", ChargeView::createdAt)
        .empty("No payments yet", "Each attempt to charge a customer will show here.");
  }
}
