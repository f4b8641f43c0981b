package dev.dunlin.usage;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigInteger;
import java.util.List;

/** Adds usage up in the database, so that no event is ever loaded. */
@ApplicationScoped
public class UsageTotals {
  record Slice(String customerId, String meterId, TimeRange range) {}

  /** Only the branch that the meter needs is run. */
  private static final String TOTALS =
      """
      select coalesce(case aggregation
          when 'SUM' then (select sum(quantity) from %1$s)
          when 'COUNT' then (select count(*) from %1$s)
          when 'MAX' then (select max(quantity) from %1$s)
          else (select quantity from %1$s order by occurred_at desc, position desc limit 1) end, 0)
      from (select *, (select aggregation from meter where id = meter_id) as aggregation
            from unnest(?::text[], ?::text[], ?::timestamptz[], ?::timestamptz[])
              with ordinality as asked (customer_id, meter_id, starts_at, ends_at, n)) slice
      order by n
      """
          .formatted(
              """
              usage_event where customer_id = slice.customer_id and meter_id = slice.meter_id
                and occurred_at >= slice.starts_at and occurred_at < slice.ends_at
              """);

  @Inject Sql sql;

  /** One quantity for each slice, in one query. */
  List<BigInteger> of(List<Slice> slices) {
    if (slices.isEmpty()) {
      return List.of();
    }
    return sql.list(
        TOTALS,
        row -> row.getBigDecimal(1).toBigIntegerExact(),
        Sql.column(slices, Slice::customerId),
        Sql.column(slices, Slice::meterId),
        Sql.column(slices, slice -> slice.range().start()),
        Sql.column(slices, slice -> slice.range().end()));
  }
}
