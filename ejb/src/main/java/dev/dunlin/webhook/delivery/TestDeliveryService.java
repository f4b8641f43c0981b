package dev.dunlin.webhook.delivery;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.EventType;
import dev.dunlin.event.EventView;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import dev.dunlin.webhook.format.StoredEvent;
import dev.dunlin.webhook.retry.Attempt;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends an endpoint one event that is neither logged nor retried, and reports its answer. */
@Stateless
@TransactionAttribute(MANDATORY)
public class TestDeliveryService {
  /** With a type, that type's sample is sent. */
  public record NewTest(@Nullable String eventType) {}

  /** What the receiver made of a test event. */
  public record TestView(
      String object,
      String eventId,
      String eventType,
      boolean success,
      @Nullable Integer responseStatus,
      @Nullable String responseBody,
      long durationMs,
      Attempt.@Nullable FailureCause cause,
      @Nullable String error) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EndpointCallers callers;

  /** The call is made after the commit, and from then on the result is its answer. */
  public Supplier<TestView> send(String endpointId, @Nullable EventView sample) {
    WebhookEndpoint endpoint = entities.get(WebhookEndpoint.class, endpointId).registered();
    String id = Ids.next("evt");
    String type = sample == null ? EventType.WEBHOOK_ENDPOINT_TEST.wireName() : sample.type();
    String data = Json.write(sample == null ? endpoint.view(null) : sample.data());
    String name =
        endpoint
            .subscribed()
            .nameFor(new EventsLogged.EventRef(id, type, id, data, null))
            .orElse(type);
    // Never live, so that a receiver cannot take a sample payment for a real one.
    StoredEvent event =
        new StoredEvent(
            id,
            name,
            account.id(),
            false,
            account.now(),
            sample == null ? "webhook_endpoint" : sample.aggregateType(),
            data,
            null,
            null);
    OutgoingDelivery delivery =
        new OutgoingDelivery(Ids.next("ed"), 1, 1, 0, false, event, endpoint.bodyShape());
    EndpointCallers.Caller caller = callers.afresh(endpoint, delivery);
    CompletableFuture<TestView> result = new CompletableFuture<>();
    UnitOfWork.current()
        .afterCommit(() -> result.complete(view(event, caller.send(delivery).join())));
    return () ->
        result.getNow(
            new TestView(
                "webhook_test", id, name, false, null, null, 0, null, "The test has not finished"));
  }

  private static TestView view(StoredEvent event, Attempt attempt) {
    return new TestView(
        "webhook_test",
        event.id(),
        event.type(),
        attempt.succeeded(),
        attempt.status(),
        attempt.body(),
        attempt.took().toMillis(),
        attempt.cause(),
        attempt.error());
  }
}
