package dev.dunlin.webhook.destination.eventbridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.EventBridgeSettings;
import dev.dunlin.webhook.destination.Publisher;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Shows the entry that {@link BusPublisher} puts on a bus, and calls nobody. */
public final class RecordedBus extends GuardedHttpClient {
  private volatile String request = "";

  private RecordedBus() {}

  public static Map<String, String> entryFor(
      DestinationMessage message, String eventBus, @Nullable String source) throws Exception {
    EventBridgeSettings settings =
        new EventBridgeSettings(
            "eu-west-1", eventBus, source, "https://127.0.0.1", "KEYOFTHETEST0000", "secret", null);
    RecordedBus bus = new RecordedBus();
    ExecutorService inOrder = Executors.newSingleThreadExecutor();
    Publisher publisher = BusPublisher.open(settings, Duration.ofMinutes(1), bus, inOrder);
    try {
      inOrder.submit(() -> publisher.publish(message)).get().get(1, TimeUnit.MINUTES);
    } finally {
      publisher.close();
      inOrder.shutdown();
    }
    JsonNode entries = Json.object(bus.request).required("Entries");
    assertThat(entries).hasSize(1);
    // The order of the fields, and how a number is spelt, are the SDK's business.
    Map<String, String> entry = new TreeMap<>();
    entries
        .get(0)
        .forEachEntry(
            (name, value) ->
                entry.put(
                    name,
                    value.isNumber()
                        ? value.decimalValue().stripTrailingZeros().toPlainString()
                        : value.stringValue()));
    return entry;
  }

  @Override
  public CompletableFuture<CallResult> call(
      String method,
      URI url,
      Map<String, String> headers,
      byte[] body,
      Duration deadline,
      int keptBytes) {
    request = new String(body, UTF_8);
    return CompletableFuture.completedFuture(
        new CallResult.Answered(200, "{\"Entries\":[{\"EventId\":\"1\"}]}", Map.of()));
  }
}
