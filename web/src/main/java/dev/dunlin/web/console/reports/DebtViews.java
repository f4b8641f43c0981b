package dev.dunlin.web.console.reports;

import static dev.dunlin.web.console.reports.RevenueViews.each;
import static dev.dunlin.web.console.reports.RevenueViews.sum;

import dev.dunlin.report.AgingRow;
import dev.dunlin.report.RecoveryRow;
import dev.dunlin.web.console.kit.Chart;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Draws the reports about money that is late: dunning recovery, and receivables by age. */
final class DebtViews {
  private static final List<String> AGES =
      List.of("Not late", "1–30 days", "31–60 days", "61–90 days", "Over 90 days");

  private DebtViews() {}

  static void recovery(Screen screen, ReportFilter filter, List<RecoveryRow> rows) {
    if (rows.isEmpty()) {
      screen.add(
          Ui.empty(
              "No renewal failed in this period",
              "When one does, this shows which retry got it paid.",
              Ui.button("Go to dunning profiles", "dunning")));
      return;
    }
    long failed = sum(rows, row -> row.retry() == 0 ? row.reachedAtom() : 0);
    long recovered = sum(rows, row -> row.recoveredAtom() + row.recoveredLateAtom());
    List<Integer> steps = rows.stream().map(RecoveryRow::retry).distinct().sorted().toList();
    screen
        .add(
            Ui.figures(
                Ui.figure(
                    "Went into dunning",
                    filter.money(failed),
                    Phrases.count(
                        sum(rows, row -> row.retry() == 0 ? row.reachedCount() : 0), "invoice")),
                Ui.figure(
                    "Recovered",
                    filter.money(recovered),
                    Trend.percent(recovered, failed) + " of it"),
                Ui.figure(
                    "Still being retried",
                    filter.money(sum(rows, RecoveryRow::inProgressAtom)),
                    Phrases.count(sum(rows, RecoveryRow::inProgressCount), "invoice")),
                Ui.figure(
                    "Lost or forgiven",
                    filter.money(sum(rows, row -> row.lostAtom() + row.forgivenAtom())),
                    Phrases.count(
                        sum(rows, row -> row.lostCount() + row.forgivenCount()), "invoice"))))
        .add(
            Chart.bars(
                    "Recovered at each step",
                    steps.stream().map(DebtViews::step).toList(),
                    filter.currency())
                .series(
                    "Recovered",
                    Tone.GOOD,
                    each(
                        steps,
                        step -> sum(rows, row -> row.retry() == step ? row.recoveredAtom() : 0))));
    rows.stream()
        .collect(
            Collectors.groupingBy(RecoveryRow::profileId, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(
            profile -> screen.add(profile.get(0).profileName(), profileTable(filter, profile)));
  }

  static void aging(Screen screen, ReportFilter filter, List<AgingRow> ages) {
    if (ages.isEmpty()) {
      screen.add(
          Ui.empty(
              "Nothing is owed in " + filter.currency(),
              "Open invoices show here by how late they are.",
              Ui.button("Go to invoices", "invoices")));
      return;
    }
    long owed = sum(ages, AgingRow::amountAtom);
    long invoices = sum(ages, AgingRow::invoiceCount);
    AgingRow current = ages.get(0);
    screen
        .add(
            Ui.figures(
                Ui.figure(
                    "Owed today", filter.money(owed), Phrases.count(invoices, "open invoice")),
                Ui.figure(
                    "Not late",
                    filter.money(current.amountAtom()),
                    Phrases.count(current.invoiceCount(), "invoice")),
                Ui.figure(
                    "Late",
                    filter.money(owed - current.amountAtom()),
                    Phrases.count(invoices - current.invoiceCount(), "invoice"))))
        .add(
            Chart.bars("By days since the due date", AGES, filter.currency())
                .series("Owed", Tone.WARN, each(ages, AgingRow::amountAtom)))
        .add(
            "By age",
            Listing.of(ages)
                .column("Age", row -> AGES.get(ages.indexOf(row)))
                .number("Invoices", AgingRow::invoiceCount)
                .number("Owed", row -> filter.cell(row.amountAtom()))
                .column(
                    "Share",
                    row ->
                        Ui.bar(
                            row.amountAtom(),
                            owed,
                            Tone.WARN,
                            Trend.percent(row.amountAtom(), owed))),
            Ui.button("Open invoices", "invoices?status=open"),
            Ui.button("Past-due invoices", "invoices?status=past_due"));
  }

  private static Listing<RecoveryRow> profileTable(ReportFilter filter, List<RecoveryRow> profile) {
    return Listing.of(profile)
        .column("Step", row -> step(row.retry()))
        .number("Invoices", RecoveryRow::reachedCount)
        .number("Owed", row -> filter.cell(row.reachedAtom()))
        .number("Recovered", row -> filter.cell(row.recoveredAtom()))
        .column(
            "Rate",
            row ->
                row.recoveredAtom() == 0
                    ? null
                    : Ui.bar(
                        row.recoveredAtom(),
                        row.reachedAtom(),
                        Tone.GOOD,
                        Trend.percent(row.recoveredAtom(), row.reachedAtom())))
        .number("Being retried", row -> filter.cell(row.inProgressAtom()))
        .number("Paid after the end", row -> filter.cell(row.recoveredLateAtom()))
        .number("Forgiven", row -> filter.cell(row.forgivenAtom()))
        .number("Lost", row -> filter.cell(row.lostAtom()));
  }

  private static String step(int retry) {
    return retry == 0 ? "Before any retry" : "Retry " + retry;
  }
}
