package dev.dunlin.webhook.replay;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.EventsLogged;
import dev.dunlin.event.LoggedEvent;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.Where;
import dev.dunlin.webhook.delivery.DeliveryQueries;
import dev.dunlin.webhook.delivery.DeliveryQueue;
import dev.dunlin.webhook.delivery.DeliveryThrottle;
import dev.dunlin.webhook.delivery.DeliveryView;
import dev.dunlin.webhook.endpoint.EndpointView;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends one event again, whatever became of it before. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ResendService {
  /** Without an endpoint, the event goes to every enabled one that subscribes to it. */
  public record Resend(@Nullable String webhookEndpointId) {}

  private static final String FIELD = "webhook_endpoint_id";

  @Inject AccountEntities entities;
  @Inject DeliveryQueue queue;
  @Inject DeliveryQueries deliveries;
  @Inject DeliveryThrottle throttle;

  public Page<DeliveryView> resend(String eventId, Resend request) {
    EventsLogged.EventRef event = entities.get(LoggedEvent.class, eventId).ref();
    List<WebhookEndpoint> owed = subscribers(event);
    String only = request.webhookEndpointId();
    if (only != null) {
      entities.get(WebhookEndpoint.class, only, FIELD).requireEnabled();
      owed.removeIf(endpoint -> !endpoint.id().equals(only));
      if (owed.isEmpty()) {
        throw Refusal.invalid(FIELD, "does not subscribe to " + event.type());
      }
    }
    if (owed.isEmpty()) {
      throw Refusal.conflict("no_endpoint", "No enabled endpoint subscribes to this event.");
    }
    owed.forEach(endpoint -> throttle.resume(endpoint.id()));
    owed.forEach(endpoint -> queue.again(endpoint, List.of(event)));
    List<String> sentTo = owed.stream().map(WebhookEndpoint::id).toList();
    return Page.of(
        deliveries.full(eventId).deliveries().stream()
            .filter(delivery -> sentTo.contains(delivery.webhookEndpointId()))
            .toList(),
        false);
  }

  /** The endpoints that the event can be resent to. */
  public List<EndpointView> recipients(String eventId) {
    return subscribers(entities.get(LoggedEvent.class, eventId).ref()).stream()
        .map(endpoint -> endpoint.view(null))
        .toList();
  }

  private List<WebhookEndpoint> subscribers(EventsLogged.EventRef event) {
    List<WebhookEndpoint> owed = new ArrayList<>(queue.enabledEndpoints());
    owed.addAll(
        entities.list(
            WebhookEndpoint.class,
            new Where()
                .and("for_payments and status = 'ENABLED'")
                .when(
                    "id = any(array(select endpoint_id from delivery where event_id = ?))",
                    event.id())));
    owed.removeIf(endpoint -> endpoint.subscribed().nameFor(event).isEmpty());
    return owed;
  }
}
