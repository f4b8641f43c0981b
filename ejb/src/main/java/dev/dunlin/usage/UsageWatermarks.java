package dev.dunlin.usage;

import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * One row for each customer and meter, which intake and billing both lock. So a batch of events
 * either commits before billing adds them up, or moves the watermark for the next time.
 */
@ApplicationScoped
public class UsageWatermarks {

  private static final String COLUMNS =
      "customer_id, meter_id, unbilled_from, closed_until, ended_at";

  @Inject Sql sql;

  /** Inserts what is missing, so as to wait for a first batch that has not committed yet. */
  Map<CustomerMeter, Watermark> lock(Collection<CustomerMeter> keys) {
    return select(
        """
        insert into usage_mark as mark (customer_id, meter_id)
        select distinct customer_id collate "C", meter_id collate "C"
        from unnest(?::text[], ?::text[]) as keys (customer_id, meter_id) order by 1, 2
        on conflict (customer_id, meter_id) do update set closed_until = mark.closed_until
        returning\s"""
            + COLUMNS,
        Sql.column(keys, CustomerMeter::customerId),
        Sql.column(keys, CustomerMeter::meterId));
  }

  Map<CustomerMeter, Watermark> ofCustomers(Collection<String> customerIds) {
    return select("select " + COLUMNS + " from usage_mark where customer_id = any(?)", customerIds);
  }

  /** For watermarks that have been locked. */
  void store(Map<CustomerMeter, Watermark> watermarks) {
    Set<Map.Entry<CustomerMeter, Watermark>> all = watermarks.entrySet();
    sql.update(
        """
        insert into usage_mark (%s)
        select * from unnest(?::text[], ?::text[], ?::timestamptz[], ?::timestamptz[], ?::timestamptz[])
        on conflict (customer_id, meter_id) do update
        set unbilled_from = excluded.unbilled_from, closed_until = excluded.closed_until, ended_at = excluded.ended_at
        """
            .formatted(COLUMNS),
        Sql.column(all, entry -> entry.getKey().customerId()),
        Sql.column(all, entry -> entry.getKey().meterId()),
        Sql.column(all, entry -> entry.getValue().unbilledFrom()),
        Sql.column(all, entry -> entry.getValue().closedUntil()),
        Sql.column(all, entry -> entry.getValue().endedAt()));
  }

  private Map<CustomerMeter, Watermark> select(String query, Object... parameters) {
    Map<CustomerMeter, Watermark> watermarks = new HashMap<>();
    sql.list(
            query,
            row ->
                Map.entry(
                    new CustomerMeter(row.getString("customer_id"), row.getString("meter_id")),
                    new Watermark(
                        Sql.timeOrNull(row, "unbilled_from"),
                        Sql.time(row, "closed_until"),
                        Sql.timeOrNull(row, "ended_at"))),
            parameters)
        .forEach(entry -> watermarks.put(entry.getKey(), entry.getValue()));
    return watermarks;
  }
}
