package dev.dunlin.webhook.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.json.Json;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/** One version of a format's body. It is made only of stored text, so retries are identical. */
final class Envelope {
  /** Placeholders that hold members bring their own comma, and are empty if there are none. */
  private static final Map<String, Function<StoredEvent, String>> VALUES =
      Map.ofEntries(
          entry("id", event -> quoted(event.id())),
          entry("type", event -> quoted(event.type())),
          entry("account_id", event -> quoted(event.accountId())),
          entry("livemode", event -> Boolean.toString(event.livemode())),
          entry("created", event -> Long.toString(event.createdAt().getEpochSecond())),
          entry(
              "created_at",
              event -> quoted(event.createdAt().truncatedTo(ChronoUnit.SECONDS).toString())),
          entry("kind", event -> quoted(kind(event))),
          entry("object", StoredEvent::data),
          entry("object_members", event -> members(event.data(), List.of("event", "timestamp"))),
          entry("metadata_members", event -> members(event.metadata(), List.of(kind(event)))),
          entry("previous_attributes_member", event -> previous("previous_attributes", event)),
          entry("previous_member", event -> previous("previous", event)));

  private final String apiVersion;
  private final PlaceholderTemplate<StoredEvent> template;

  /** The template is JSON, whose white space is dropped. */
  Envelope(String apiVersion, String template) {
    this.apiVersion = apiVersion;
    this.template =
        new PlaceholderTemplate<>(
            template.replaceAll("\\s", "").replace("{api_version}", quoted(apiVersion)), VALUES);
  }

  String apiVersion() {
    return apiVersion;
  }

  byte[] bytes(StoredEvent event) {
    return template.fill(event).getBytes(UTF_8);
  }

  private static String quoted(String text) {
    StringBuilder json = new StringBuilder(text.length() + 2).append('"');
    JsonStringEncoder.getInstance().quoteAsString(text, json);
    return json.append('"').toString();
  }

  private static String previous(String name, StoredEvent event) {
    String previous = event.previousAttributes();
    return previous == null ? "" : ",\"" + name + "\":" + previous;
  }

  private static String kind(StoredEvent event) {
    return requireNonNullElse(event.aggregateType(), "object");
  }

  /** Leaves out those whose names the envelope has taken. Only text that has one is parsed. */
  private static String members(@Nullable String stored, List<String> taken) {
    if (stored == null) {
      return "";
    }
    String object =
        taken.stream().anyMatch(name -> stored.contains(quoted(name)))
            ? Json.write(Json.object(stored).remove(taken))
            : stored;
    String members = object.substring(object.indexOf('{') + 1, object.lastIndexOf('}'));
    return members.isBlank() ? "" : members + ",";
  }
}
