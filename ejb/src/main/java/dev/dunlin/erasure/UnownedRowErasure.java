package dev.dunlin.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.IdempotencyRecords;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Looks through an account, a slice at a time, for the customer in rows that have no owner. */
@ApplicationScoped
public class UnownedRowErasure {
  /**
   * How a slice went.
   *
   * @param reached where the next begins; null after the last
   * @param waitingFor what had to be left for another pass
   */
  record Progress(@Nullable String reached, ErasureService.@Nullable Obstacle waitingFor) {
    static Progress after(List<String> slice) {
      return new Progress(slice.isEmpty() ? null : slice.get(slice.size() - 1), null);
    }

    Progress waitingIf(boolean mustWait, ErasureService.Obstacle obstacle) {
      return mustWait ? new Progress(reached, obstacle) : this;
    }
  }

  /** One kind of row. */
  interface Search {
    Progress after(String reached, DataSubject subject);
  }

  private static final int DOCUMENTS_A_SLICE = 500;
  private static final int EVENTS_A_SLICE = 5000;

  @Inject Sql sql;
  @Inject OwnedRowErasure ownRows;
  @Inject EventErasure events;
  @Inject IdempotencyRecords answers;

  /** An incoming event may be published again, so events come after those. */
  List<Search> inOrder() {
    return List.of(
        this::storedAnswers,
        this::checkouts,
        this::imports,
        this::inboundEvents,
        this::otherEvents);
  }

  private Progress storedAnswers(String after, DataSubject subject) {
    PersonalDataMatcher matcher = subject.matcher();
    List<String> keys = answers.keysAfter(subject.accountId(), after, DOCUMENTS_A_SLICE);
    for (String key : keys) {
      answers.redact(subject.accountId(), key, body -> cleanAnswer(body, matcher));
    }
    return Progress.after(keys);
  }

  /** The answers to deleting and erasing them hold nothing but their id. */
  private static Optional<String> cleanAnswer(String body, PersonalDataMatcher matcher) {
    JsonNode answer = Json.read(body, JsonNode.class);
    if (answer.has("deleted") || answer.path("object").asString("").equals(ErasureService.OBJECT)) {
      return Optional.of(body);
    }
    return matcher.identifies(answer)
        ? Optional.empty()
        : Optional.of(EventErasure.masked(body, matcher));
  }

  /** Sessions that were made for their email address, and that no customer came of. */
  private Progress checkouts(String after, DataSubject subject) {
    List<String> slice = idsAfter("checkout_session", subject, after, EVENTS_A_SLICE);
    List<String> theirs =
        sql
            .list(
                "select id, customer_email from checkout_session where id = any(?) and customer_id is null and customer_email is not null",
                row -> Map.entry(row.getString(1), row.getString(2)),
                slice)
            .stream()
            .filter(session -> subject.matcher().identifies(session.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    ownRows.eraseCheckouts(theirs, subject.matcher());
    events.eraseAllOf(theirs, subject);
    return Progress.after(slice);
  }

  /**
   * A kept file may be a workbook, and may name them in any way, so each goes that was there when
   * the erasure was asked for. A finished import has none.
   */
  private Progress imports(String after, DataSubject subject) {
    List<String> slice = idsAfter("import", subject, after, 1);
    Instant askedAt =
        sql.first(
                "select requested_at from erasure where customer_id = ?",
                row -> Sql.time(row, "requested_at"),
                subject.customerId())
            .orElseThrow();
    if (slice.isEmpty() || Ids.madeAt(slice.get(0)).isAfter(askedAt)) {
      return Progress.after(List.of());
    }
    String id = slice.get(0);
    boolean isRunning =
        sql.update(
                "update import set dry_run = null where id = ? and status not in ('STARTING', 'STARTED')",
                id)
            == 0;
    if (!isRunning) {
      sql.update("delete from import_file_part where import_id = ?", id);
    }
    for (String cause :
        sql.texts(
            """
            select distinct cause from import_note where import_id = ?
              and exists (select from unnest(?::text[]) trace where strpos(lower(cause), lower(left(trace, 60))) > 0)
            """,
            id,
            subject.matcher().phrases())) {
      sql.update(
          "update import_note set cause = ? where import_id = ? and cause = ?",
          PersonalDataMatcher.ERASED,
          id,
          cause);
    }
    return Progress.after(slice).waitingIf(isRunning, ErasureService.Obstacle.IMPORT);
  }

  private Progress inboundEvents(String after, DataSubject subject) {
    List<String> slice = idsAfter("inbound_event", subject, after, DOCUMENTS_A_SLICE);
    boolean mustWait = false;
    for (String id : slice) {
      for (String body :
          sql.list(
              "select body from inbound_event where id = ?",
              row -> new String(row.getBytes(1), UTF_8),
              id)) {
        String cleaned = cleanBody(body, subject.matcher());
        mustWait |= !cleaned.equals(body) && !replaceIfProcessed(id, cleaned, subject);
      }
    }
    return Progress.after(slice).waitingIf(mustWait, ErasureService.Obstacle.INBOUND_EVENT);
  }

  private boolean replaceIfProcessed(String id, String body, DataSubject subject) {
    List<String> publishedAs =
        sql.texts(
            "update inbound_event set body = ?, last_error = null where id = ? and status = 'PROCESSED' returning coalesce(event_id, '')",
            body.getBytes(UTF_8),
            id);
    publishedAs.forEach(eventId -> events.eraseIfTheirs(eventId, subject));
    return !publishedAs.isEmpty();
  }

  private static String cleanBody(String body, PersonalDataMatcher matcher) {
    if (matcher.identifies(body)) {
      return EventErasure.ERASED_DOCUMENT;
    }
    try {
      return matcher.identifies(Json.read(body, JsonNode.class))
          ? EventErasure.ERASED_DOCUMENT
          : EventErasure.masked(body, matcher);
    } catch (JacksonException notJson) {
      return matcher.mask(body);
    }
  }

  /** Published events, and those of drafts, items and sessions that have since been removed. */
  private Progress otherEvents(String after, DataSubject subject) {
    List<String> slice = idsAfter("event", subject, after, EVENTS_A_SLICE);
    sql.texts(
            """
            select id from event where id = any(?) and case
              when type <> all(?) then true
              when aggregate_type = 'checkout_session'
                then not exists (select from checkout_session where id = aggregate_id)
              when aggregate_type = 'invoice' then not exists (select from invoice where id = aggregate_id)
              when aggregate_type = 'invoice_item' then not exists (select from invoice_item where id = aggregate_id)
              else false end
            """,
            slice,
            EventErasure.BUILT_IN)
        .forEach(id -> events.eraseIfTheirs(id, subject));
    return Progress.after(slice);
  }

  private List<String> idsAfter(String table, DataSubject subject, String after, int limit) {
    return sql.texts(
        "select id from " + table + " where account_id = ? and id > ? order by id limit ?",
        subject.accountId(),
        after,
        limit);
  }
}
