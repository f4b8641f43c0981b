package dev.dunlin.webhook.endpoint;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.StoredEvent;
import dev.dunlin.webhook.format.WebhookFormat;
import org.jspecify.annotations.Nullable;

/** With the stored event, this decides every byte of a webhook's body. The format is built in. */
public record BodyShape(WebhookFormat format, String apiVersion) {
  public static BodyShape given(
      WebhookFormat format, @Nullable CustomFormat custom, String apiVersion) {
    return new BodyShape(
        custom == null ? format : requireNonNullElse(custom.envelope(), WebhookFormat.STANDARD),
        apiVersion);
  }

  public byte[] of(StoredEvent event) {
    return format.scheme().body(event, apiVersion);
  }
}
