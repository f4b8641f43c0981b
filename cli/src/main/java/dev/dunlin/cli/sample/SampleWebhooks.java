package dev.dunlin.cli.sample;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiException;
import dev.dunlin.cli.client.ReceivedWebhook;
import dev.dunlin.cli.client.TemporaryEndpoint;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.Poll;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Receives the sample's webhooks, and holds them against the account's event log. */
final class SampleWebhooks implements AutoCloseable {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

  private final ApiClient api;
  private final Set<String> verifiedEvents = ConcurrentHashMap.newKeySet();
  private final WebhookReceiver receiver;
  private final @Nullable TemporaryEndpoint endpoint;

  SampleWebhooks(ApiClient api) throws IOException {
    this.api = api;
    this.receiver = new WebhookReceiver(this::record);
    this.endpoint = subscribe(api, receiver);
  }

  String awaitAndDescribe() throws InterruptedException {
    List<String> events =
        api.list("/v1/events").stream().map(event -> event.required("id").asString()).toList();
    if (endpoint == null) {
      return events.size() + " events, and no webhooks: DUNLIN_EGRESS_ALLOW leaves out loopback";
    }
    Poll.until(LONGEST_WAIT, () -> verifiedEvents.containsAll(events));
    return "%d events: %d arrived as webhooks whose signature verified"
        .formatted(events.size(), events.stream().filter(verifiedEvents::contains).count());
  }

  @Override
  public void close() {
    try (receiver) {
      if (endpoint != null) {
        endpoint.close();
      }
    }
  }

  private void record(ReceivedWebhook webhook) {
    if (webhook.verified()) {
      verifiedEvents.add(webhook.json().required("id").asString());
    }
  }

  /** Null if this Dunlin may not call loopback. */
  private static @Nullable TemporaryEndpoint subscribe(ApiClient api, WebhookReceiver receiver) {
    try {
      return new TemporaryEndpoint(api, receiver, List.of("*"));
    } catch (ApiException refused) {
      if (refused.status() == 400) {
        return null;
      }
      receiver.close();
      throw refused;
    }
  }
}
