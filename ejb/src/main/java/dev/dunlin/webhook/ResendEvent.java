package dev.dunlin.webhook;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.LoggedEvent;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.Rows;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends one event again, whatever became of it before. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ResendEvent {
  /** Without an endpoint, the event goes to every enabled one that subscribes to it. */
  public record Resend(@Nullable String webhookEndpointId) {}

  @Inject Rows rows;
  @Inject DeliveryQueue queue;
  @Inject DeliveryQueries deliveries;

  public Page<DeliveryView> resend(String eventId, Resend request) {
    LoggedEvent event = rows.get(LoggedEvent.class, eventId);
    String only = request.webhookEndpointId();
    for (WebhookEndpoint endpoint :
        only == null ? queue.enabledEndpoints() : List.of(named(only, event))) {
      if (endpoint.subscribed().nameFor(event.ref().type()).isPresent()
          && queue.restart(endpoint, List.of(eventId)).isEmpty()) {
        queue.add(endpoint, List.of(event.ref()));
      }
    }
    return Page.of(deliveries.full(eventId).deliveries(), false);
  }

  private WebhookEndpoint named(String id, LoggedEvent event) {
    WebhookEndpoint endpoint = rows.get(WebhookEndpoint.class, id, "webhook_endpoint_id");
    if (!endpoint.isEnabled()) {
      throw Refusal.wrongState("webhook endpoint", EndpointStatus.DISABLED, "be sent events");
    }
    if (endpoint.subscribed().nameFor(event.ref().type()).isEmpty()) {
      throw Refusal.invalid("webhook_endpoint_id", "does not subscribe to " + event.ref().type());
    }
    return endpoint;
  }
}
