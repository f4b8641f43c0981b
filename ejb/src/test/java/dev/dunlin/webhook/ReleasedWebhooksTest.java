package dev.dunlin.webhook;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** A stored event goes out as each release sent it. See docs/contribute/releases.md. */
class ReleasedWebhooksTest {
  static List<Arguments> endpointsOfEachRelease() throws IOException {
    List<Arguments> all = new ArrayList<>();
    try (Stream<Path> releases = Files.list(WebhookCases.RELEASES)) {
      for (Path release : releases.filter(Files::isDirectory).sorted().toList()) {
        Json.object(Files.readString(release.resolve("webhooks.json")))
            .forEachEntry((endpoint, sent) -> all.add(Arguments.of(release, endpoint, sent)));
      }
    }
    return all;
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("endpointsOfEachRelease")
  void anEndpointIsSentTheSameBytes(Path release, String endpoint, JsonNode released)
      throws Exception {
    WebhookCases cases = WebhookCases.of(release);
    JsonNode sent = cases.sentTo(requireNonNull(cases.endpoints().get(endpoint)));

    assertThat(sent.propertyNames())
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(released.propertyNames());
    released.forEachEntry(
        (event, expected) ->
            assertThat(sent.required(event).toPrettyString())
                .as("%s to the endpoint %s", event, endpoint)
                .isEqualTo(expected.toPrettyString()));
  }
}
