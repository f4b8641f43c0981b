package dev.dunlin.it.system.data;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Releases;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Has a node resend a database fixture's events, and compares them with what each release sent. */
final class PinnedWebhooks {
  private PinnedWebhooks() {}

  static void assertResentAsReleased(Fixture fixture, Sandbox sandbox) throws Exception {
    int compared = 0;
    for (Path release : Releases.all()) {
      JsonNode cases = JsonMapper.shared().readTree(release.resolve("webhook-cases.json"));
      JsonNode released = JsonMapper.shared().readTree(release.resolve("webhooks.json"));
      List<String> stored =
          cases
              .required("events")
              .valueStream()
              .filter(event -> fixture.folder().endsWith(text(event, "database")))
              .map(event -> text(event, "id"))
              .toList();
      for (Map.Entry<String, JsonNode> endpoint : cases.required("endpoints").properties()) {
        JsonNode sent = released.required(endpoint.getKey());
        // What goes to a destination has no body of this name.
        List<String> events = stored.stream().filter(id -> sent.path(id).has("body")).toList();
        if (!events.isEmpty()) {
          assertResent(sandbox, endpoint.getValue(), events, sent);
          compared += events.size();
        }
      }
    }
    assertThat(compared).as("Pinned webhooks of events in %s", fixture.folder()).isPositive();
  }

  private static void assertResent(
      Sandbox sandbox, JsonNode settings, List<String> events, JsonNode sent) throws Exception {
    Map<String, JsonNode> fields = new HashMap<>();
    settings.forEachEntry(fields::put);
    List<String> bodies = new ArrayList<>();
    String endpoint;
    try (Receiver receiver = Receiver.answering(204)) {
      endpoint = receiver.register(sandbox, fields);
      for (String event : events) {
        sandbox
            .api()
            .post("/v1/events/" + event + "/resend", Map.of("webhook_endpoint_id", endpoint));
        bodies.add(text(sent.required(event), "body"));
      }
      patiently()
          .untilAsserted(
              () ->
                  assertThat(receiver.requests())
                      .extracting(Receiver.Received::body)
                      .containsAll(bodies));
    }
    // An account may have only so many.
    sandbox.api().delete("/v1/webhook-endpoints/" + endpoint);
  }
}
