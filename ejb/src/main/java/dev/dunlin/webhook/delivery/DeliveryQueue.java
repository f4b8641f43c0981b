package dev.dunlin.webhook.delivery;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.webhook.endpoint.BodyShape;
import dev.dunlin.webhook.endpoint.EndpointDeleted;
import dev.dunlin.webhook.endpoint.EventFilter;
import dev.dunlin.webhook.endpoint.Recipient;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Queues deliveries, in the transaction that logs their events. */
@ApplicationScoped
public class DeliveryQueue {
  /** Each endpoint is a lane, so one that hangs holds its own four slots and nobody else's. */
  static final WorkKind DELIVER = new WorkKind("deliver", false, 4, 8);

  private record Owed(String id, EventsLogged.EventRef event, String sentAs) {}

  private static final String RECIPIENTS =
      """
      select %s from webhook_endpoint
      where account_id = ? and not for_payments and (status = 'ENABLED' or disabled_reason is not null)
      order by id
      """
          .formatted(Recipient.COLUMNS);

  private static final String INSERT =
      """
      insert into delivery (account_id, livemode, created_at, endpoint_id, format, api_version, id, event_id, event_type)
      select ?, ?, ?, ?, ?, ?, * from unnest(?::text[], ?::text[], ?::text[])
      """;

  private static final String OR_RESTART =
      """
      on conflict (event_id, endpoint_id) do update
      set status = 'PENDING', next_retry_at = null, round_attempts = 0, rounds = delivery.rounds + 1
      returning event_id, id
      """;

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject DueWork dueWork;
  @Inject OrderedDeliveries ordered;

  /** One that Dunlin has disabled still gets deliveries, which fail unsent and are kept. */
  void fanOut(@Observes EventsLogged logged) {
    sql.flushEntitiesIfAny(WebhookEndpoint.class);
    sql.list(RECIPIENTS, Recipient::read, UnitOfWork.current().accountId())
        .forEach(endpoint -> add(endpoint, logged.events()));
  }

  public List<WebhookEndpoint> enabledEndpoints() {
    return entities.list(
        WebhookEndpoint.class, new Where().and("not for_payments and status = 'ENABLED'"));
  }

  /** Queues those that the endpoint wants of events that this transaction has logged. */
  void add(Recipient endpoint, List<EventsLogged.EventRef> events) {
    List<Owed> owed = owed(endpoint, events);
    if (!owed.isEmpty()) {
      sql.updateLast(INSERT, columns(endpoint, owed));
      schedule(endpoint, owed);
    }
  }

  /**
   * Queues those that the endpoint wants of earlier events, in the order given. One that has a
   * delivery starts its retry schedule afresh, after its call if one is open. Returns the events'
   * ids.
   */
  public List<String> again(WebhookEndpoint to, List<EventsLogged.EventRef> events) {
    Recipient endpoint = to.recipient();
    List<Owed> wanted = owed(endpoint, events);
    if (wanted.isEmpty()) {
      return List.of();
    }
    // Locked, so that retention either leaves an event or has removed it already.
    Set<String> stored =
        Set.copyOf(
            sql.texts(
                "select id from event where id = any(?) for key share",
                Sql.column(wanted, one -> one.event().id())));
    List<Owed> owed = wanted.stream().filter(one -> stored.contains(one.event().id())).toList();
    // The worker that holds one queues it again, on finding that a new round has begun.
    Set<String> held =
        dueWork.lockAndFindHeld(
            DELIVER,
            sql.texts(
                "select id from delivery where event_id = any(?) and endpoint_id = ?",
                stored,
                endpoint.id()));
    Map<String, String> deliveryIds = new HashMap<>();
    sql.list(
            INSERT + OR_RESTART,
            row -> Map.entry(row.getString(1), row.getString(2)),
            columns(endpoint, owed))
        .forEach(written -> deliveryIds.put(written.getKey(), written.getValue()));
    schedule(
        endpoint,
        owed.stream()
            .map(
                one ->
                    new Owed(
                        requireNonNull(deliveryIds.get(one.event().id())),
                        one.event(),
                        one.sentAs()))
            .filter(one -> !held.contains(one.id()))
            .toList());
    return owed.stream().map(one -> one.event().id()).toList();
  }

  /** What is still queued fails now, rather than at its next retry. */
  void failQueued(@Observes EndpointDeleted deleted) {
    hurry(deleted.endpoint());
  }

  /** Makes all of an endpoint's waiting retries due now. */
  void hurry(WebhookEndpoint endpoint) {
    dueWork.hurry(DELIVER, endpoint.id());
  }

  /** Takes the lock of an ordered endpoint's sequences if it is owed anything. */
  private List<Owed> owed(Recipient endpoint, List<EventsLogged.EventRef> events) {
    EventFilter filter = endpoint.filter();
    List<Owed> owed = new ArrayList<>();
    for (EventsLogged.EventRef event : events) {
      filter.nameFor(event).ifPresent(name -> owed.add(new Owed(Ids.next("ed"), event, name)));
    }
    if (endpoint.isOrdered() && !owed.isEmpty()) {
      ordered.lock(endpoint.id());
    }
    return owed;
  }

  private static Object[] columns(Recipient endpoint, List<Owed> owed) {
    BodyShape shape = endpoint.bodyShape();
    return new Object[] {
      endpoint.accountId(),
      endpoint.livemode(),
      WallClock.now(),
      endpoint.id(),
      shape.format(),
      shape.apiVersion(),
      Sql.column(owed, Owed::id),
      Sql.column(owed, one -> one.event().id()),
      Sql.column(owed, Owed::sentAs)
    };
  }

  private void schedule(Recipient endpoint, List<Owed> owed) {
    if (endpoint.isOrdered()) {
      ordered.join(
          endpoint.id(),
          owed.stream()
              .map(one -> new OrderedDeliveries.Place(one.id(), one.event().aggregateId()))
              .toList());
    } else {
      dueWork.addToLane(DELIVER, endpoint.id(), owed.stream().map(Owed::id).toList());
    }
  }
}
