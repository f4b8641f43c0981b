package dev.dunlin.cli.client;

import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A webhook endpoint that points at a {@link WebhookReceiver} until it is closed. */
public final class TemporaryEndpoint implements AutoCloseable {
  private static final String ENDPOINTS = "/v1/webhook-endpoints";

  private final ApiClient account;
  private final String id;

  /** Subscribes to the given event types, where {@code *} is all of them. */
  public TemporaryEndpoint(ApiClient account, WebhookReceiver receiver, List<String> events) {
    this.account = account;
    this.id =
        account.create(
            ENDPOINTS,
            Map.of("url", receiver.url(), "secret", receiver.secret(), "events", events));
  }

  /** Deletes every endpoint of an account, such as one that a killed process left behind. */
  public static void removeAll(ApiClient account) {
    for (JsonNode endpoint : account.list(ENDPOINTS)) {
      account.delete(ENDPOINTS + "/" + endpoint.required("id").asString());
    }
  }

  public String id() {
    return id;
  }

  @Override
  public void close() {
    account.delete(ENDPOINTS + "/" + id);
  }
}
