package dev.dunlin.web.console.reports;

import dev.dunlin.report.LedgerRow;
import dev.dunlin.report.MrrRow;
import dev.dunlin.report.TaxRow;
import dev.dunlin.report.journal.LedgerAccount;
import dev.dunlin.web.console.kit.Chart;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws the reports that go by month: recurring revenue, tax and the ledger. */
final class RevenueViews {
  private record AccountLine(LedgerAccount account, long opening, long debit, long credit) {}

  static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.US);

  private RevenueViews() {}

  static void mrr(Screen screen, ReportFilter filter, List<MrrRow> months) {
    if (months.isEmpty()) {
      screen.add(
          Ui.empty(
              "No recurring revenue in " + filter.currency(),
              "It begins when a subscription becomes active. Try another period or currency.",
              null));
      return;
    }
    MrrRow last = months.get(months.size() - 1);
    List<String> labels = months.stream().map(row -> MONTH.format(row.month())).toList();
    long gained = sum(months, RevenueViews::gained);
    long lost = sum(months, RevenueViews::lost);
    screen
        .add(
            Ui.figures(
                Ui.figure(
                    "Recurring revenue",
                    filter.money(last.closingAtom()),
                    filter.brief(months.get(0).openingAtom()) + " when the period began"),
                Ui.figure("Gained", filter.money(gained), "new, expansion and reactivation"),
                Ui.figure("Lost", filter.money(lost), "contraction and churn"),
                Ui.figure(
                    "Paying customers",
                    last.customerCount(),
                    last.customerCount() <= 0
                        ? null
                        : filter.brief(last.closingAtom() / last.customerCount())
                            + " each, on average")))
        .add(
            Ui.columns(
                Chart.lines("At each month's end", labels, filter.currency())
                    .series("Recurring revenue", Tone.INFO, each(months, MrrRow::closingAtom)),
                Chart.bars("Movements", labels, filter.currency())
                    .series("Gained", Tone.GOOD, each(months, RevenueViews::gained))
                    .series("Lost", Tone.BAD, each(months, RevenueViews::lost))))
        .add(
            "By month",
            Listing.of(
                    months.stream()
                        .filter(row -> row.openingAtom() != 0 || gained(row) != 0)
                        .sorted(Comparator.comparing(MrrRow::month).reversed())
                        .toList())
                .column("Month", row -> MONTH.format(row.month()))
                .number("Opening", row -> filter.cell(row.openingAtom()))
                .number("New", row -> filter.cell(row.newAtom()))
                .number("Expansion", row -> filter.cell(row.expansionAtom()))
                .number("Reactivation", row -> filter.cell(row.reactivationAtom()))
                .number("Contraction", row -> filter.cell(row.contractionAtom()))
                .number("Churn", row -> filter.cell(row.churnAtom()))
                .number("Closing", row -> Ui.strong(filter.brief(row.closingAtom())))
                .number("Customers", MrrRow::customerCount)
                .empty("None in this period", "Try another period or currency."));
  }

  static void tax(Screen screen, ReportFilter filter, List<TaxRow> rows) {
    if (rows.isEmpty()) {
      screen.add(
          Ui.empty(
              "No tax in this period",
              "Give a subscription or an invoice a tax rate, and its tax is summed here.",
              Ui.button("Go to tax rates", "tax-rates")));
      return;
    }
    List<List<TaxRow>> rates =
        List.copyOf(
            rows.stream()
                .collect(
                    Collectors.groupingBy(TaxRow::taxRateId, TreeMap::new, Collectors.toList()))
                .values());
    screen
        .add(
            monthly(filter, "Tax, less voids and credit notes")
                .series("Tax", Tone.INFO, byMonth(filter, rows, TaxRow::month, TaxRow::taxAtom)))
        .add("By rate", taxTable(Listing.of(rates), filter))
        .add(
            "By month",
            taxTable(
                Listing.of(
                        rows.stream()
                            .sorted(Comparator.comparing(TaxRow::month).reversed())
                            .map(List::of)
                            .toList())
                    .column("Month", one -> MONTH.format(one.get(0).month())),
                filter));
  }

  static void ledger(Screen screen, ReportFilter filter, List<LedgerRow> rows) {
    if (rows.isEmpty()) {
      screen.add(
          Ui.empty(
              "No entries in this period",
              "The journal begins with the first invoice or payment. Try another period or currency.",
              null));
      return;
    }
    YearMonth first = YearMonth.from(filter.first());
    List<AccountLine> accounts = new ArrayList<>();
    rows.stream()
        .collect(Collectors.groupingBy(LedgerRow::ledgerAccount, TreeMap::new, Collectors.toList()))
        .forEach(
            (account, months) ->
                accounts.add(
                    new AccountLine(
                        account,
                        sum(months, row -> row.month().equals(first) ? row.openingAtom() : 0),
                        sum(months, LedgerRow::debitAtom),
                        sum(months, LedgerRow::creditAtom))));
    List<Long> earned =
        byMonth(
            filter,
            rows,
            LedgerRow::month,
            row -> row.ledgerAccount().isIncome() ? row.creditAtom() - row.debitAtom() : 0);
    List<Long> deferred =
        byMonth(
            filter,
            rows,
            LedgerRow::month,
            row -> row.ledgerAccount() == LedgerAccount.DEFERRED_REVENUE ? -row.closingAtom() : 0);
    screen
        .button("Download journal", filter.on("reports/journal/csv"))
        .add(
            Ui.figures(
                Ui.figure(
                    "Net revenue",
                    filter.money(sum(earned, Long::longValue)),
                    "recognised as months and periods end"),
                Ui.figure(
                    "Deferred revenue",
                    filter.money(deferred.get(deferred.size() - 1)),
                    "billed, and not yet recognised"),
                Ui.figure(
                    "Debits", filter.money(sum(accounts, AccountLine::debit)), "in the period"),
                Ui.figure(
                    "Credits", filter.money(sum(accounts, AccountLine::credit)), "in the period")))
        .add(
            Ui.columns(
                monthly(filter, "Net revenue").series("Recognised", Tone.GOOD, earned),
                monthly(filter, "Deferred revenue")
                    .series("At the month's end", Tone.INFO, deferred)))
        .add(
            "Trial balance",
            Listing.of(accounts)
                .column("Account", line -> Phrases.words(line.account()))
                .number("Opening", line -> balance(filter, line.opening()))
                .number("Debits", line -> filter.cell(line.debit()))
                .number("Credits", line -> filter.cell(line.credit()))
                .number(
                    "Closing",
                    line -> balance(filter, line.opening() + line.debit() - line.credit())));
  }

  static <T> long sum(List<T> rows, ToLongFunction<T> amount) {
    return rows.stream().mapToLong(amount).sum();
  }

  static <T> List<Long> each(List<T> rows, ToLongFunction<T> amount) {
    return rows.stream().mapToLong(amount).boxed().toList();
  }

  private static Listing<List<TaxRow>> taxTable(Listing<List<TaxRow>> table, ReportFilter filter) {
    return table
        .column(
            "Rate",
            rows ->
                rows.get(rows.size() - 1).name()
                    + " "
                    + rows.get(0).percent().toPlainString()
                    + "%")
        .number("Taxable", rows -> filter.cell(sum(rows, TaxRow::taxableAtom)))
        .number("Invoiced", rows -> filter.cell(sum(rows, TaxRow::invoicedAtom)))
        .number("Voided", rows -> filter.cell(-sum(rows, TaxRow::voidedAtom)))
        .number("Credited", rows -> filter.cell(-sum(rows, TaxRow::creditedAtom)))
        .number("Tax", rows -> Ui.strong(filter.brief(sum(rows, TaxRow::taxAtom))))
        .number("In other refunds", rows -> filter.cell(sum(rows, TaxRow::refundedAtom)));
  }

  private static @Nullable String balance(ReportFilter filter, long atoms) {
    return atoms == 0 ? null : filter.brief(Math.abs(atoms)) + (atoms > 0 ? " Dr" : " Cr");
  }

  private static Chart monthly(ReportFilter filter, String title) {
    return Chart.bars(
        title, months(filter).stream().map(MONTH::format).toList(), filter.currency());
  }

  private static <T> List<Long> byMonth(
      ReportFilter filter, List<T> rows, Function<T, YearMonth> month, ToLongFunction<T> amount) {
    return each(
        months(filter),
        wanted -> sum(rows, row -> month.apply(row).equals(wanted) ? amount.applyAsLong(row) : 0));
  }

  private static List<YearMonth> months(ReportFilter filter) {
    return filter.range().months(filter.first());
  }

  private static long gained(MrrRow row) {
    return row.newAtom() + row.expansionAtom() + row.reactivationAtom();
  }

  private static long lost(MrrRow row) {
    return -(row.contractionAtom() + row.churnAtom());
  }
}
