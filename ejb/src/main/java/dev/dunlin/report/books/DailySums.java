package dev.dunlin.report.books;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The current account's daily sums. */
@ApplicationScoped
public class DailySums {
  @Inject Sql sql;
  @Inject CurrentAccount account;

  /**
   * By currency and day. Everything before {@code from} comes as the day before it, which gives
   * opening balances. Recognition is left out until its day is over.
   */
  public List<DailySum> read(
      List<Measure> measures, @Nullable CurrencyCode currency, LocalDate from, LocalDate to) {
    return sql.list(
        """
        select measure, currency, greatest(day, ?::date - 1), subject, label, detail, sum(count), sum(amount_atom)
        from report_sum
        where account_id = ? and measure = any(?) and currency = coalesce(?, currency) and day < ?
          and (measure <> 'RECOGNITION' or day < ?) and (count <> 0 or amount_atom <> 0)
        group by 1, 2, 3, 4, 5, 6 order by 2, 3, 4
        """,
        row ->
            new DailySum(
                Measure.valueOf(row.getString(1)),
                new CurrencyCode(row.getString(2)),
                row.getObject(3, LocalDate.class),
                row.getString(4),
                row.getString(5),
                row.getString(6),
                row.getLong(7),
                row.getLong(8)),
        from,
        account.id(),
        measures,
        Objects.toString(currency, null),
        to,
        LocalDate.ofInstant(account.now(), account.settings().timeZone()));
  }

  /** Those that the account has billed in, the busiest first. */
  public List<CurrencyCode> currencies() {
    return sql.list(
        """
        select currency from report_sum where account_id = ? and measure in ('MRR', 'LEDGER', 'FAILED')
        group by currency order by sum(count) desc, currency
        """,
        row -> new CurrencyCode(row.getString(1)),
        account.id());
  }

  /** Hold the bookkeeper's lock. */
  void add(List<DailySum> changes) {
    List<DailySum> sums = DailySum.merged(changes);
    if (!sums.isEmpty()) {
      sql.update(
          """
          insert into report_sum (account_id, measure, currency, day, subject, label, detail, count, amount_atom)
          select ?, * from unnest(?::text[], ?::text[], ?::date[], ?::text[], ?::text[], ?::text[], ?::bigint[], ?::numeric[])
          on conflict (account_id, measure, currency, day, subject, label, detail) do update
            set count = report_sum.count + excluded.count, amount_atom = report_sum.amount_atom + excluded.amount_atom
          """,
          account.id(),
          Sql.column(sums, DailySum::measure),
          Sql.column(sums, DailySum::currency),
          Sql.column(sums, DailySum::day),
          Sql.column(sums, DailySum::subject),
          Sql.column(sums, DailySum::label),
          Sql.column(sums, DailySum::detail),
          Sql.column(sums, DailySum::count),
          Sql.column(sums, DailySum::amountAtom));
    }
  }
}
