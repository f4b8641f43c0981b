package dev.dunlin.erasure;

import dev.dunlin.event.EventType;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Erases the customer from events, and from what receivers have answered to them. */
@ApplicationScoped
public class EventErasure {
  /** What is left of a document whose fields Dunlin does not know. */
  static final String ERASED_DOCUMENT = "{\"erased\":true}";

  static final List<String> BUILT_IN =
      Arrays.stream(EventType.values()).map(EventType::wireName).toList();

  private record Content(
      String aggregateId, String data, @Nullable String previous, @Nullable String metadata) {}

  private record Stored(String type, String aggregateType, Content content) {}

  @Inject Sql sql;

  /**
   * Whether an event about them has yet to be sent for the first time, or is being sent. Receivers
   * may know a deleted customer only by what is about to be erased.
   */
  boolean isBeingDelivered(DataSubject subject) {
    return !sql.texts(
            """
            select delivery.id from event join delivery on event_id = event.id join due_work on subject_id = delivery.id
            where aggregate_id = any(?) and (attempt_count = 0 or leased_until > now()) limit 1
            """,
            subject.objectIds())
        .isEmpty();
  }

  void eraseAllOf(List<String> aggregateIds, DataSubject subject) {
    sql.texts(
            "select id from event where aggregate_id = any(?) and account_id = ?",
            aggregateIds,
            subject.accountId())
        .forEach(id -> erase(id, subject, true));
  }

  /** For an event that may be about anyone. */
  void eraseIfTheirs(String id, DataSubject subject) {
    erase(id, subject, false);
  }

  /** One at a time, since an event may be a megabyte. */
  private void erase(String id, DataSubject subject, boolean isKnownAsTheirs) {
    Stored event = read(id).orElse(null);
    if (event == null) {
      return;
    }
    PersonalDataMatcher matcher = subject.matcher();
    Content was = event.content();
    boolean isTheirs =
        isKnownAsTheirs
            || matcher.identifies(was.aggregateId())
            || matcher.isOneOfTheirs(was.aggregateId())
            || matcher.identifies(Json.object(was.data()))
            || matcher.identifies(Json.object(was.metadata()));
    Content becomes;
    if (BUILT_IN.contains(event.type())) {
      becomes = isTheirs ? redacted(event, matcher) : was;
    } else {
      becomes = foreign(was, subject, isTheirs);
    }
    if (!becomes.equals(was)) {
      store(id, becomes);
    }
    if (isTheirs || !becomes.equals(was)) {
      sql.update(
          "update delivery_attempt set response_body = null where delivery_id in (select id from delivery where event_id = ?) and response_body is not null",
          id);
    }
  }

  private static Content redacted(Stored event, PersonalDataMatcher matcher) {
    PersonalDataRedaction redaction = new PersonalDataRedaction(matcher);
    Content was = event.content();
    return new Content(
        was.aggregateId(),
        redaction.of(was.data(), event.aggregateType()),
        was.previous() == null ? null : redaction.of(was.previous(), event.aggregateType()),
        was.metadata() == null ? null : redaction.of(was.metadata(), ""));
  }

  /** Events that shared an aggregate go on sharing one, which keeps their order. */
  private static Content foreign(Content was, DataSubject subject, boolean isTheirs) {
    PersonalDataMatcher matcher = subject.matcher();
    if (isTheirs) {
      boolean isNeutral = matcher.mask(was.aggregateId()).equals(was.aggregateId());
      return new Content(
          isNeutral ? was.aggregateId() : subject.customerId(), ERASED_DOCUMENT, null, null);
    }
    return new Content(
        was.aggregateId(),
        masked(was.data(), matcher),
        was.previous(),
        was.metadata() == null ? null : masked(was.metadata(), matcher));
  }

  static String masked(String json, PersonalDataMatcher matcher) {
    JsonNode stored = Json.read(json, JsonNode.class);
    JsonNode masked = matcher.mask(stored);
    return masked.equals(stored) ? json : Json.write(masked);
  }

  private Optional<Stored> read(String id) {
    return sql.first(
        "select type, aggregate_type, aggregate_id, data, previous_attributes, metadata from event where id = ?",
        row ->
            new Stored(
                row.getString(1),
                row.getString(2),
                new Content(
                    row.getString(3), row.getString(4), row.getString(5), row.getString(6))),
        id);
  }

  private void store(String id, Content content) {
    sql.update(
        "update event set aggregate_id = ?, data = ?, previous_attributes = ?, metadata = ? where id = ?",
        content.aggregateId(),
        content.data(),
        content.previous(),
        content.metadata(),
        id);
    sql.update(
        "update delivery_line set aggregate_id = ? where aggregate_id <> ? and delivery_id in (select id from delivery where event_id = ?)",
        content.aggregateId(),
        content.aggregateId(),
        id);
  }
}
