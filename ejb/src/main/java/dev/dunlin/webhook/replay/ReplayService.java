package dev.dunlin.webhook.replay;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.webhook.delivery.DeliveryQueue;
import dev.dunlin.webhook.delivery.DeliveryThrottle;
import dev.dunlin.webhook.endpoint.EventFilter;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Queues all that an endpoint has missed since a time, oldest first. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ReplayService {
  /**
   * The body of a replay, or of its preview.
   *
   * @param since on the account's clock, as an event's {@code created_at} is
   * @param includeEarlier false leaves out the events from before the endpoint was created
   */
  public record NewReplay(
      @NotNull Instant since, @Nullable String startingAfter, @Nullable Boolean includeEarlier) {}

  /**
   * What a replay would queue now.
   *
   * @param earlierCount how many of those events are from before the endpoint was created
   */
  public record ReplayPreview(
      String object,
      int eventCount,
      int earlierCount,
      boolean hasMore,
      @Nullable String lastEventId) {}

  /** With {@code has_more}, ask again with {@code last_event_id} as {@code starting_after}. */
  public record ReplayView(
      String object, int queuedCount, boolean hasMore, @Nullable String lastEventId) {}

  private static final int PAGE = 1000;

  /** No id sorts after it. */
  private static final String NO_END = "~";

  /** This keeps a request's transaction to a few seconds. */
  private static final int ENOUGH = 20_000;

  /**
   * The offset keeps the planner from reading all of a new endpoint's deliveries for each event.
   */
  private static final String MISSED =
      """
      select %s from event e
      where account_id = ? and id > ? and id <= ? and created_at >= ? and not exists (
        select from (select * from delivery where event_id = e.id offset 0) d
        where endpoint_id = ? and status <> 'FAILED')
      order by id limit %d
      """
          .formatted(MissedEvents.EVENT_COLUMNS, PAGE);

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject DeliveryQueue queue;
  @Inject DeliveryThrottle throttle;

  public ReplayView replay(String endpointId, NewReplay request) {
    return replayUpTo(endpointId, request, NO_END);
  }

  /** Leaves out what has been logged since a preview whose {@code last_event_id} this is. */
  public ReplayView replayUpTo(String endpointId, NewReplay request, String lastEventId) {
    WebhookEndpoint endpoint = checked(endpointId, request);
    throttle.resume(endpointId);
    return walk(endpoint, request, lastEventId, missed -> queue.again(endpoint, missed).size());
  }

  public ReplayPreview preview(String endpointId, NewReplay request) {
    WebhookEndpoint endpoint = checked(endpointId, request);
    EventFilter filter = endpoint.subscribed();
    List<String> wanted = new ArrayList<>();
    ReplayView walked =
        walk(
            endpoint,
            request,
            NO_END,
            missed -> {
              List<String> ids =
                  missed.stream()
                      .filter(event -> filter.nameFor(event).isPresent())
                      .map(EventsLogged.EventRef::id)
                      .toList();
              wanted.addAll(ids);
              return ids.size();
            });
    String first = firstEventId(endpoint);
    int earlier = (int) wanted.stream().filter(id -> id.compareTo(first) < 0).count();
    return new ReplayPreview(
        "replay_preview", wanted.size(), earlier, walked.hasMore(), walked.lastEventId());
  }

  private WebhookEndpoint checked(String endpointId, NewReplay request) {
    WebhookEndpoint endpoint = entities.get(WebhookEndpoint.class, endpointId).registered();
    String last = request.startingAfter();
    if (last != null && !(Ids.isWellFormed(last) && last.startsWith("evt_"))) {
      throw Refusal.invalid("starting_after", "must be the id of an event");
    }
    endpoint.requireEnabled();
    return endpoint;
  }

  /** {@code take} is given each page of missed events, and says how many of them it has taken. */
  private ReplayView walk(
      WebhookEndpoint endpoint,
      NewReplay request,
      String upTo,
      ToIntFunction<List<EventsLogged.EventRef>> take) {
    String floor = Boolean.FALSE.equals(request.includeEarlier()) ? firstEventId(endpoint) : "";
    String last = request.startingAfter();
    int taken = 0;
    boolean hasMore = true;
    while (hasMore && taken < ENOUGH) {
      List<EventsLogged.EventRef> missed =
          sql.list(
              MISSED,
              MissedEvents::event,
              endpoint.accountId(),
              Collections.max(List.of(floor, requireNonNullElse(last, ""))),
              upTo,
              request.since(),
              endpoint.id());
      taken += take.applyAsInt(missed);
      hasMore = missed.size() == PAGE;
      last = missed.isEmpty() ? last : missed.get(missed.size() - 1).id();
    }
    return new ReplayView("replay", taken, hasMore, last);
  }

  /** By real time, since a test clock gives one time to what comes before and after. */
  private static String firstEventId(WebhookEndpoint endpoint) {
    return Ids.floor("evt", Ids.madeAt(endpoint.id()));
  }
}
