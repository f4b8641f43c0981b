package dev.dunlin.webhook.format;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One event, and the secrets and times that the format tests share. */
final class Samples {
  static final String SECRET = WebhookFormat.newSecret();
  static final String OLD_SECRET = WebhookFormat.newSecret();
  static final Instant NOW = Instant.ofEpochMilli(1_800_000_000_123L);
  static final Duration TOLERANCE = Duration.ofMinutes(5);

  /** Any parser that wrote this again would change its bytes. */
  static final String ODD_OBJECT =
      "{ \"id\":\"sub_1\",\t\"object\" : \"subscription\",\"note\":\"Café 🐦 \u2028 \\u00e9 {id}\",\"n\":1.50 }";

  private Samples() {}

  static StoredEvent event(String data, @Nullable String previous, @Nullable String metadata) {
    return new StoredEvent(
        "evt_1",
        "subscription.renewed",
        "acct_1",
        true,
        Instant.parse("2027-01-01T00:00:00.500Z"),
        "subscription",
        data,
        previous,
        metadata);
  }

  static byte[] body(Scheme scheme) {
    return scheme.body(event(ODD_OBJECT, null, null), scheme.apiVersion(null));
  }

  static Map<String, String> headers(Scheme scheme, @Nullable String previousSecret, Instant now) {
    return scheme.headers(
        event(ODD_OBJECT, null, null), "dlv_1", body(scheme), SECRET, previousSecret, now);
  }
}
