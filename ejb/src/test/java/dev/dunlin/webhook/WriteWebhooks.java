package dev.dunlin.webhook;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.format.WebhookFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Keeps this build's webhooks as a release's. It runs only when {@code -Dtest} names it. */
class WriteWebhooks {
  @Test
  void write() throws Exception {
    Path release =
        WebhookCases.RELEASES.resolve(
            requireNonNull(System.getProperty("release.version"), "-Drelease.version"));
    WebhookCases cases = WebhookCases.of(release);
    for (WebhookFormat format : EnumSet.complementOf(EnumSet.of(WebhookFormat.CUSTOM))) {
      for (String version : format.scheme().apiVersions()) {
        assertThat(cases.endpoints().values())
            .as("The cases need an endpoint in each format and version")
            .extracting(WebhookCases.Endpoint::format, WebhookCases.Endpoint::apiVersion)
            .contains(tuple(format, version));
      }
    }
    ObjectNode sent = Json.object(null);
    for (Map.Entry<String, WebhookCases.Endpoint> endpoint : cases.endpoints().entrySet()) {
      sent.set(endpoint.getKey(), cases.sentTo(endpoint.getValue()));
    }
    Files.writeString(release.resolve("webhooks.json"), sent.toPrettyString() + "\n", CREATE_NEW);
  }
}
