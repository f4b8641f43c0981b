package dev.dunlin.event;

import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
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

  @Inject AccountEntities entities;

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
    return entities.page(LoggedEvent.class, where, page).map(LoggedEvent::view);
  }

  /** Up to a page of the events of a type that the same transaction recorded at the same time. */
  public List<EventView> alongside(EventView event, EventType type) {
    // A restore sets every event's transaction to 0.
    Where where =
        new Where()
            .when(
                "xact = (select nullif(xact, 0) from event as other where other.id = ?)",
                event.id())
            .is("type", type.wireName())
            .is("created_at", event.createdAt());
    return entities
        .page(LoggedEvent.class, where, new PageRequest(PageRequest.MAX_LIMIT, null, null))
        .map(LoggedEvent::view)
        .data();
  }

  private static @Nullable String storedName(@Nullable String name) {
    return name == null ? null : EventNames.builtIn(name).map(EventType::wireName).orElse(name);
  }
}
