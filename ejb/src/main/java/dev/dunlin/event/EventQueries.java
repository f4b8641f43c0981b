package dev.dunlin.event;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.memory.RowBytes;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the log. */
@ApplicationScoped
public class EventQueries {
  /** Which events to list. Each part is optional. */
  public record EventFilter(
      @Nullable String id,
      @Nullable String type,
      @Nullable String aggregateType,
      @Nullable String aggregateId,
      @Nullable Instant createdGte,
      @Nullable Instant createdLt,
      @Nullable Boolean deliverySuccess) {}

  private static final String UNDELIVERED =
      "exists (select from delivery where account_id = event.account_id and event_id = event.id and status <> 'DELIVERED' and delivered_at is null)";

  /** An event that was owed to no endpoint has neither arrived nor failed to. */
  private static final String DELIVERED =
      "exists (select from delivery where event_id = event.id) and not " + UNDELIVERED;

  private static final String NEWEST =
      """
      select newest.* from unnest(?::text[]) wanted, lateral (
        select id, %s from event where aggregate_id = wanted and account_id = ? order by id desc limit ?) newest
      order by id desc limit ?
      """
          .formatted(RowBytes.of(LoggedEvent.class).sql());

  private static final Duration LONG_TRANSACTION = Duration.ofSeconds(20);

  @Inject AccountEntities entities;
  @Inject Sql sql;

  public EventView get(String id) {
    return entities.get(LoggedEvent.class, id).view();
  }

  public Page<EventView> list(EventFilter filter, PageRequest page) {
    Where where =
        new Where()
            .is("id", filter.id())
            .is("type", storedName(filter.type()))
            .is("aggregate_type", filter.aggregateType())
            .is("aggregate_id", filter.aggregateId())
            .when("created_at >= ?", filter.createdGte())
            .when("created_at < ?", filter.createdLt());
    if (filter.deliverySuccess() != null) {
      where.and(filter.deliverySuccess() ? DELIVERED : UNDELIVERED);
    }
    return entities.page(LoggedEvent.class, where, page, ByteLimit.BATCH).map(LoggedEvent::view);
  }

  /** The newest events of some objects together. There are fewer if they are large. */
  public Page<EventView> newestOf(Collection<String> aggregateIds, int limit) {
    Page<ByteLimit.Row> rows =
        new PageRequest(limit, null, null)
            .page(
                sql.sizes(
                    NEWEST, aggregateIds, UnitOfWork.current().accountId(), limit + 1, limit + 1),
                ByteLimit.BATCH);
    return Page.of(entities.measured(LoggedEvent.class, new Where(), rows.data()), rows.hasMore())
        .map(LoggedEvent::view);
  }

  /** The events of a type that mention this one's object, and were recorded together with it. */
  public List<EventView> alongside(EventView event, EventType type) {
    Where where =
        new Where()
            .is("type", type.wireName())
            .is("created_at", event.createdAt())
            .when("strpos(data, ?) > 0", event.aggregateId());
    long transaction =
        sql.first("select xact from event where id = ?", row -> row.getLong(1), event.id())
            .orElse(0L);
    if (transaction != 0) {
      where.is("xact", transaction);
    } else {
      // A restore from a dump has forgotten the transactions, so the request stands in.
      Instant made = Ids.madeAt(event.id());
      where
          .when("id >= ?", Ids.floor("evt", made.minus(LONG_TRANSACTION)))
          .when("id < ?", Ids.floor("evt", made.plus(LONG_TRANSACTION)))
          .is("coalesce(correlation_id, '')", requireNonNullElse(event.correlationId(), ""));
    }
    return entities.list(LoggedEvent.class, where).stream().map(LoggedEvent::view).toList();
  }

  private static @Nullable String storedName(@Nullable String name) {
    return name == null ? null : EventNames.builtIn(name).map(EventType::wireName).orElse(name);
  }
}
