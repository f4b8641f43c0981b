package dev.dunlin.usage;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.work.DueWork;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stores a batch of usage events, in the same few statements however many it has. */
@Stateless
@TransactionAttribute(MANDATORY)
public class UsageRecordingService {
  /** The body of a batch. */
  public record NewUsageEvents(@NotNull @Size(min = 1, max = 1000) List<NewUsageEvent> events) {}

  /** What became of a batch. The three counts add up to its size. */
  public record UsageReceipt(
      String object,
      int acceptedCount,
      int duplicateCount,
      int refusedCount,
      List<RefusedUsage> refused) {}

  /** An event that was not stored, with its place in the batch. */
  public record RefusedUsage(
      int index, @Nullable String id, String code, String param, String message) {}

  private record Stored(int count, List<String> lateCustomerIds) {}

  /**
   * Rows are written in key order, so that batches which overlap cannot deadlock. The sequence
   * steps by a batch's largest size, which leaves room to number its events as they were sent.
   */
  private static final String STORE =
      """
      with stored as (
        insert into usage_event (account_id, id, customer_id, meter_id, quantity, occurred_at, position)
        select ?, id, customer_id, meter_id, quantity, to_timestamp(seconds), (select nextval('usage_position')) + n
        from unnest(?::text[], ?::text[], ?::text[], ?::bigint[], ?::bigint[])
          with ordinality as sent (id, customer_id, meter_id, quantity, seconds, n)
        order by id collate "C"
        on conflict do nothing
        returning customer_id, meter_id, occurred_at),
      marked as (
        insert into usage_mark as mark (customer_id, meter_id, unbilled_from)
        select customer_id, meter_id, min(occurred_at) from stored group by 1, 2 order by 1, 2
        on conflict (customer_id, meter_id) do update set unbilled_from = excluded.unbilled_from
          where mark.unbilled_from is null or excluded.unbilled_from < mark.unbilled_from
        returning customer_id, unbilled_from < ended_at as is_after_the_end)
      select (select count(*) from stored), (select string_agg(distinct customer_id, ',') from marked where is_after_the_end)
      """;

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;

  public UsageReceipt record(NewUsageEvents request) {
    List<NewUsageEvent> events = request.events();
    Map<String, Aggregation> meters =
        entities.all(Meter.class, ids(events, NewUsageEvent::meterId)).stream()
            .collect(Collectors.toMap(Meter::id, Meter::aggregation));
    Set<String> customers = customersAmong(ids(events, NewUsageEvent::customerId));
    Instant now = account.now();
    UsageBatch batch = UsageBatch.of(events, meters, customers, now);
    Stored stored = store(batch.valid());
    for (String customerId : stored.lateCustomerIds()) {
      Instant due = now.plusSeconds(account.settings().invoiceFinalizationDelaySeconds());
      dueWork.set(UnbilledUsage.LATE_USAGE, customerId, customerId, due);
    }
    return batch.receipt(stored.count());
  }

  private Stored store(Collection<NewUsageEvent.Checked> events) {
    return sql.first(
            STORE,
            row -> {
              String late = row.getString(2);
              return new Stored(row.getInt(1), late == null ? List.of() : List.of(late.split(",")));
            },
            account.id(),
            Sql.column(events, NewUsageEvent.Checked::id),
            Sql.column(events, NewUsageEvent.Checked::customerId),
            Sql.column(events, NewUsageEvent.Checked::meterId),
            events.stream().mapToLong(NewUsageEvent.Checked::quantity).toArray(),
            events.stream().mapToLong(event -> event.at().getEpochSecond()).toArray())
        .orElseThrow();
  }

  private Set<String> customersAmong(List<String> ids) {
    return Set.copyOf(
        sql.texts(
            """
            select (select id from customer where id = named and account_id = ? and not deleted)
            from unnest(?::text[]) named except select null
            """,
            account.id(),
            ids));
  }

  private static List<String> ids(
      List<NewUsageEvent> events, Function<NewUsageEvent, @Nullable String> field) {
    return events.stream()
        .map(field)
        .filter(Objects::nonNull)
        .distinct()
        .filter(Ids::isWellFormed)
        .toList();
  }
}
