package dev.dunlin.webhook.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import java.util.Map;
import java.util.function.Function;

/** What a signature covers: the body's exact bytes, and the text around them. */
final class SignedText {
  private record Stamp(String id, String timestamp) {}

  private static final String BODY = "{body}";
  private static final Map<String, Function<Stamp, String>> VALUES =
      Map.of("id", Stamp::id, "timestamp", Stamp::timestamp);

  private final String text;
  private final PlaceholderTemplate<Stamp> before;
  private final PlaceholderTemplate<Stamp> after;

  SignedText(String text) {
    int body = text.indexOf(BODY);
    if (body < 0 || body != text.lastIndexOf(BODY)) {
      throw new IllegalArgumentException("must contain {body} exactly once");
    }
    this.text = text;
    before = new PlaceholderTemplate<>(text.substring(0, body), VALUES);
    after = new PlaceholderTemplate<>(text.substring(body + BODY.length()), VALUES);
  }

  boolean coversId() {
    return text.contains("{id}");
  }

  boolean coversTimestamp() {
    return text.contains("{timestamp}");
  }

  byte[] hmac(byte[] key, String id, String timestamp, byte[] body) {
    Stamp stamp = new Stamp(id, timestamp);
    return Digests.hmacSha256(key, before.fill(stamp), body, after.fill(stamp).getBytes(UTF_8));
  }
}
