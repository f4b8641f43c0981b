package dev.dunlin.cli.client;

import java.net.http.HttpHeaders;
import tools.jackson.databind.JsonNode;

/** One request to a {@link WebhookReceiver}, and whether its signature held. */
public record ReceivedWebhook(HttpHeaders headers, String body, boolean verified) {
  /** The same for every attempt to deliver one event. */
  public String id() {
    return headers.firstValue("webhook-id").orElse("");
  }

  public JsonNode json() {
    return Json.MAPPER.readTree(body);
  }

  public String type() {
    return json().required("type").asString();
  }

  /** What the event is about, as it was after the change. */
  public JsonNode object() {
    return json().path("data").path("object");
  }
}
