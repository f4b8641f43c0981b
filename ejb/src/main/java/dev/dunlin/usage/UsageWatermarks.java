package dev.dunlin.usage;

import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row for each customer and meter, which intake and billing both lock. So a batch of events
 * either commits before billing adds them up, or leaves its mark for the next time.
 */
@ApplicationScoped
public class UsageWatermarks {
  record CustomerMeter(String customerId, String meterId) {
    static CustomerMeter of(MeteredItem item) {
      return new CustomerMeter(item.customerId(), item.meterId());
    }
  }

  /**
   * @param unbilledFrom the earliest timestamp among the events that have come since the last bill
   * @param closedUntil where the next period begins at the earliest
   * @param endedAt where a subscription last stopped billing the meter
   */
  record Mark(@Nullable Instant unbilledFrom, Instant closedUntil, @Nullable Instant endedAt) {
    static final Mark NONE = new Mark(null, Instant.EPOCH, null);

    boolean hasLateUsage() {
      return unbilledFrom != null && unbilledFrom.isBefore(closedUntil);
    }

    Mark billed() {
      return new Mark(null, closedUntil, endedAt);
    }

    Mark closedAt(Instant end, boolean isLast) {
      Instant until = end.isAfter(closedUntil) ? end : closedUntil;
      return new Mark(unbilledFrom, until, isLast ? until : endedAt);
    }
  }

  private static final String COLUMNS =
      "customer_id, meter_id, unbilled_from, closed_until, ended_at";

  @Inject Sql sql;

  /** Inserts what is missing, so as to wait for a first batch that has not committed yet. */
  Map<CustomerMeter, Mark> lock(Collection<CustomerMeter> keys) {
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

  Map<CustomerMeter, Mark> ofCustomers(Collection<String> customerIds) {
    return select("select " + COLUMNS + " from usage_mark where customer_id = any(?)", customerIds);
  }

  /** For marks that have been locked. */
  void store(Map<CustomerMeter, Mark> marks) {
    Set<Map.Entry<CustomerMeter, Mark>> all = marks.entrySet();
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

  private Map<CustomerMeter, Mark> select(String query, Object... parameters) {
    Map<CustomerMeter, Mark> marks = new HashMap<>();
    sql.list(
            query,
            row ->
                Map.entry(
                    new CustomerMeter(row.getString("customer_id"), row.getString("meter_id")),
                    new Mark(
                        Sql.timeOrNull(row, "unbilled_from"),
                        Sql.time(row, "closed_until"),
                        Sql.timeOrNull(row, "ended_at"))),
            parameters)
        .forEach(entry -> marks.put(entry.getKey(), entry.getValue()));
    return marks;
  }
}
