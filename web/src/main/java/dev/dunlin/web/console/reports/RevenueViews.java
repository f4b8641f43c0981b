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

  static void mrr(Screen screen, Lens lens, List<MrrRow> months) {
    if (months.isEmpty()) {
      screen.add(
          Ui.empty(
              "No recurring revenue in " + lens.currency(),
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
                    lens.money(last.closingAtom()),
                    lens.brief(months.get(0).openingAtom()) + " when the period began"),
                Ui.figure("Gained", lens.money(gained), "new, expansion and reactivation"),
                Ui.figure("Lost", lens.money(lost), "contraction and churn"),
                Ui.figure(
                    "Paying customers",
                    last.customerCount(),
                    last.customerCount() <= 0
                        ? null
                        : lens.brief(last.closingAtom() / last.customerCount())
                            + " each, on average")))
        .add(
            Ui.columns(
                Chart.lines("At each month's end", labels, lens.currency())
                    .series("Recurring revenue", Tone.INFO, each(months, MrrRow::closingAtom)),
                Chart.bars("Movements", labels, lens.currency())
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
                .number("Opening", row -> lens.cell(row.openingAtom()))
                .number("New", row -> lens.cell(row.newAtom()))
                .number("Expansion", row -> lens.cell(row.expansionAtom()))
                .number("Reactivation", row -> lens.cell(row.reactivationAtom()))
                .number("Contraction", row -> lens.cell(row.contractionAtom()))
                .number("Churn", row -> lens.cell(row.churnAtom()))
                .number("Closing", row -> Ui.strong(lens.brief(row.closingAtom())))
                .number("Customers", MrrRow::customerCount)
                .empty("None in this period", "Try another period or currency."));
  }

  static void tax(Screen screen, Lens lens, List<TaxRow> rows) {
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
            monthly(lens, "Tax, less voids and credit notes")
                .series("Tax", Tone.INFO, byMonth(lens, rows, TaxRow::month, TaxRow::taxAtom)))
        .add("By rate", taxTable(Listing.of(rates), lens))
        .add(
            "By month",
            taxTable(
                Listing.of(
                        rows.stream()
                            .sorted(Comparator.comparing(TaxRow::month).reversed())
                            .map(List::of)
                            .toList())
                    .column("Month", one -> MONTH.format(one.get(0).month())),
                lens));
  }

  static void ledger(Screen screen, Lens lens, List<LedgerRow> rows) {
    if (rows.isEmpty()) {
      screen.add(
          Ui.empty(
              "No entries in this period",
              "The journal begins with the first invoice or payment. Try another period or currency.",
              null));
      return;
    }
    YearMonth first = YearMonth.from(lens.first());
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
            lens,
            rows,
            LedgerRow::month,
            row -> row.ledgerAccount().isIncome() ? row.creditAtom() - row.debitAtom() : 0);
    List<Long> deferred =
        byMonth(
            lens,
            rows,
            LedgerRow::month,
            row -> row.ledgerAccount() == LedgerAccount.DEFERRED_REVENUE ? -row.closingAtom() : 0);
    screen
        .button("Download journal", lens.on("reports/journal/csv"))
        .add(
            Ui.figures(
                Ui.figure(
                    "Net revenue",
                    lens.money(sum(earned, Long::longValue)),
                    "recognised as months and periods end"),
                Ui.figure(
                    "Deferred revenue",
                    lens.money(deferred.get(deferred.size() - 1)),
                    "billed, and not yet recognised"),
                Ui.figure("Debits", lens.money(sum(accounts, AccountLine::debit)), "in the period"),
                Ui.figure(
                    "Credits", lens.money(sum(accounts, AccountLine::credit)), "in the period")))
        .add(
            Ui.columns(
                monthly(lens, "Net revenue").series("Recognised", Tone.GOOD, earned),
                monthly(lens, "Deferred revenue")
                    .series("At the month's end", Tone.INFO, deferred)))
        .add(
            "Trial balance",
            Listing.of(accounts)
                .column("Account", line -> Phrases.words(line.account()))
                .number("Opening", line -> balance(lens, line.opening()))
                .number("Debits", line -> lens.cell(line.debit()))
                .number("Credits", line -> lens.cell(line.credit()))
                .number(
                    "Closing",
                    line -> balance(lens, line.opening() + line.debit() - line.credit())));
  }

  static <T> long sum(List<T> rows, ToLongFunction<T> amount) {
    return rows.stream().mapToLong(amount).sum();
  }

  static <T> List<Long> each(List<T> rows, ToLongFunction<T> amount) {
    return rows.stream().mapToLong(amount).boxed().toList();
  }

  private static Listing<List<TaxRow>> taxTable(Listing<List<TaxRow>> table, Lens lens) {
    return table
        .column(
            "Rate",
            rows ->
                rows.get(rows.size() - 1).name()
                    + " "
                    + rows.get(0).percent().toPlainString()
                    + "%")
        .number("Taxable", rows -> lens.cell(sum(rows, TaxRow::taxableAtom)))
        .number("Invoiced", rows -> lens.cell(sum(rows, TaxRow::invoicedAtom)))
        .number("Voided", rows -> lens.cell(-sum(rows, TaxRow::voidedAtom)))
        .number("Credited", rows -> lens.cell(-sum(rows, TaxRow::creditedAtom)))
        .number("Tax", rows -> Ui.strong(lens.brief(sum(rows, TaxRow::taxAtom))))
        .number("In other refunds", rows -> lens.cell(sum(rows, TaxRow::refundedAtom)));
  }

  private static @Nullable String balance(Lens lens, long atoms) {
    return atoms == 0 ? null : lens.brief(Math.abs(atoms)) + (atoms > 0 ? " Dr" : " Cr");
  }

  private static Chart monthly(Lens lens, String title) {
    return Chart.bars(title, months(lens).stream().map(MONTH::format).toList(), lens.currency());
  }

  private static <T> List<Long> byMonth(
      Lens lens, List<T> rows, Function<T, YearMonth> month, ToLongFunction<T> amount) {
    return each(
        months(lens),
        wanted -> sum(rows, row -> month.apply(row).equals(wanted) ? amount.applyAsLong(row) : 0));
  }

  private static List<YearMonth> months(Lens lens) {
    return lens.range().months(lens.first());
  }

  private static long gained(MrrRow row) {
    return row.newAtom() + row.expansionAtom() + row.reactivationAtom();
  }

  private static long lost(MrrRow row) {
    return -(row.contractionAtom() + row.churnAtom());
  }
}
