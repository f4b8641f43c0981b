package dev.dunlin.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.dunlin.platform.json.Json;
import org.jspecify.annotations.Nullable;

/** A webhook's body. It is made only of stored text, so every retry sends the same bytes. */
record Envelope(
    String id,
    String object,
    String apiVersion,
    String type,
    long created,
    boolean livemode,
    Data data) {
  static final String API_VERSION = "2026-12-01";

  /** The stored JSON is copied in unparsed. */
  record Data(
      @JsonRawValue String object,
      @JsonRawValue @JsonInclude(JsonInclude.Include.NON_NULL)
          @Nullable String previousAttributes) {}

  byte[] bytes() {
    return Json.write(this).getBytes(UTF_8);
  }
}
