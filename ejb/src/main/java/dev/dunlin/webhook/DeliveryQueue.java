package dev.dunlin.webhook;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Queues deliveries, in the transaction that logs their events. */
@ApplicationScoped
public class DeliveryQueue {
  /** Each endpoint is a lane, so one that hangs holds its own four slots and nobody else's. */
  static final WorkKind DELIVER = new WorkKind("deliver", false, 4, 12);

  private record Owed(String id, String eventId, String sentAs) {}

  @Inject Rows rows;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;

  void fanOut(@Observes EventsLogged logged) {
    enabledEndpoints().forEach(endpoint -> add(endpoint, logged.events()));
  }

  List<WebhookEndpoint> enabledEndpoints() {
    return rows.list(WebhookEndpoint.class, new Where().is("status", EndpointStatus.ENABLED));
  }

  /** Queues those that the endpoint wants and has no delivery of. Returns the events' ids. */
  List<String> add(WebhookEndpoint endpoint, List<EventsLogged.EventRef> events) {
    Subscribed subscribed = endpoint.subscribed();
    List<Owed> owed = new ArrayList<>();
    for (EventsLogged.EventRef event : events) {
      subscribed
          .nameFor(event.type())
          .ifPresent(name -> owed.add(new Owed(Ids.next("ed"), event.id(), name)));
    }
    if (owed.isEmpty()) {
      return List.of();
    }
    return schedule(
        endpoint,
        """
        insert into delivery (account_id, livemode, created_at, endpoint_id, id, event_id, event_type)
        select ?, ?, ?, ?, * from unnest(?::text[], ?::text[], ?::text[])
        on conflict (event_id, endpoint_id) do nothing
        """,
        account.id(),
        account.livemode(),
        WallClock.now(),
        endpoint.id(),
        Sql.column(owed, Owed::id),
        Sql.column(owed, Owed::eventId),
        Sql.column(owed, Owed::sentAs));
  }

  /** Starts the retry schedule of existing deliveries afresh. Returns the events' ids. */
  List<String> restart(WebhookEndpoint endpoint, List<String> eventIds) {
    return schedule(
        endpoint,
        """
        update delivery
        set status = 'PENDING', next_retry_at = null, round_attempts = 0, rounds = rounds + 1
        where event_id = any(?) and endpoint_id = ?
        """,
        eventIds,
        endpoint.id());
  }

  /** Makes all of an endpoint's waiting retries due now. */
  void hurry(WebhookEndpoint endpoint) {
    dueWork.hurry(DELIVER, endpoint.id());
  }

  private List<String> schedule(WebhookEndpoint endpoint, String write, Object... parameters) {
    Instant now = WallClock.now();
    return sql.list(
        write + " returning id, event_id",
        row -> {
          dueWork.setInLane(DELIVER, endpoint.id(), row.getString(1), now);
          return row.getString(2);
        },
        parameters);
  }
}
