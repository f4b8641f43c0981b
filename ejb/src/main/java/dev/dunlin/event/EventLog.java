package dev.dunlin.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records events. A transaction's events are written together, in one statement, at its end. */
@ApplicationScoped
public class EventLog {
  private record Entry(
      EventsLogged.EventRef event,
      String aggregateType,
      @Nullable String previous,
      @Nullable String metadata) {}

  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject Event<EventsLogged> logged;

  public <V extends ApiObject> V created(EventType type, V view) {
    about(type, view, view);
    noteForBooks(type, view);
    return view;
  }

  public <V extends ApiObject> V changed(EventType type, V before, V after) {
    return changed(type, before, after, Map.of());
  }

  public <V extends ApiObject> V changed(
      EventType type, V before, V after, Map<String, ?> metadata) {
    add(type, after, after, Json.write(PreviousAttributes.between(before, after)), metadata);
    noteForBooks(type, after);
    return after;
  }

  /** Records nothing if nothing differs, as after a PATCH that repeats the current values. */
  public <V extends ApiObject> V changedIfDifferent(EventType type, V before, V after) {
    return before.equals(after) ? after : changed(type, before, after);
  }

  /** Files an event under one object with other data, which has no earlier state. */
  public void about(EventType type, ApiObject aggregate, Object data) {
    add(type, aggregate, data, null, Map.of());
  }

  /**
   * Records an event whose type is not built in, and returns its id. The caller answers for the
   * type, and the data must be a JSON object.
   */
  public String record(
      String type, String aggregateType, String aggregateId, Object data, Map<String, ?> metadata) {
    return append(
            type, aggregateType, aggregateId, data, null, metadata.isEmpty() ? null : metadata)
        .id();
  }

  /** The objects of the events of one type that this transaction has recorded so far. */
  public <V extends ApiObject> List<V> recorded(EventType type, Class<V> view) {
    return buffer().entries.stream()
        .map(Entry::event)
        .filter(event -> event.type().equals(type.wireName()))
        .map(event -> view.cast(requireNonNull(event.view())))
        .toList();
  }

  /** An event that names no aggregate is its own. */
  EventsLogged.EventRef append(
      String type,
      String aggregateType,
      @Nullable String aggregateId,
      Object data,
      @Nullable String previous,
      @Nullable Object metadata) {
    String id = Ids.next("evt");
    EventsLogged.EventRef event =
        new EventsLogged.EventRef(
            id, type, requireNonNullElse(aggregateId, id), Json.write(data), data);
    buffer().entries.add(new Entry(event, aggregateType, previous, Json.writeNullable(metadata)));
    return event;
  }

  private void add(
      EventType type,
      ApiObject aggregate,
      Object data,
      @Nullable String previous,
      Map<String, ?> metadata) {
    append(
        type.wireName(),
        aggregate.object(),
        aggregate.id(),
        data,
        previous,
        metadata.isEmpty() ? null : metadata);
  }

  private void noteForBooks(EventType type, ApiObject changed) {
    changed
        .bookSubject()
        .ifPresent(subject -> buffer().bookChanges.add(new EventsLogged.BookChange(type, subject)));
  }

  private Entries buffer() {
    return UnitOfWork.current().buffer(Entries.class, Entries::new);
  }

  private final class Entries implements UnitOfWork.Buffer {
    final List<Entry> entries = new ArrayList<>();
    final List<EventsLogged.BookChange> bookChanges = new ArrayList<>();

    @Override
    public int order() {
      return 0;
    }

    @Override
    public void flush() {
      CallContext context = UnitOfWork.current().context();
      List<EventsLogged.EventRef> events = entries.stream().map(Entry::event).toList();
      sql.updateLast(
          """
          insert into event (account_id, livemode, created_at, actor_type, actor_id, correlation_id,
                             id, type, aggregate_type, aggregate_id, data, previous_attributes, metadata)
          select ?, ?, ?, ?, ?, ?, *
          from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])
          """,
          account.id(),
          account.livemode(),
          account.now(),
          context.actorType(),
          context.actorId(),
          context.correlationId(),
          Sql.column(events, EventsLogged.EventRef::id),
          Sql.column(events, EventsLogged.EventRef::type),
          Sql.column(entries, Entry::aggregateType),
          Sql.column(events, EventsLogged.EventRef::aggregateId),
          Sql.column(events, EventsLogged.EventRef::data),
          Sql.column(entries, Entry::previous),
          Sql.column(entries, Entry::metadata));
      logged.fire(new EventsLogged(events, bookChanges));
    }
  }
}
