package dev.dunlin.webhook;

import dev.dunlin.webhook.format.StoredEvent;
import dev.dunlin.webhook.format.WebhookFormat;

/** With the stored event, this decides every byte of a webhook's body. The format is built in. */
record BodyShape(WebhookFormat format, String apiVersion) {
  byte[] of(StoredEvent event) {
    return format.scheme().body(event, apiVersion);
  }
}
