package dev.dunlin.webhook.format;

import dev.dunlin.platform.Refusal;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** The formats by name. */
public enum WebhookFormat {
  STANDARD,
  STRIPE,
  PAYMENTKIT,
  AIRWALLEX,
  SNIPPE,
  EXODUS,
  RECUR,
  THROTTLE,
  CUSTOM;

  /** The version of Dunlin's own objects. */
  public static final String API_VERSION = "2026-12-01";

  private static final SecureRandom RANDOM = new SecureRandom();

  /** A secret that suits every format. */
  public static String newSecret() {
    byte[] key = new byte[32];
    RANDOM.nextBytes(key);
    return SecretKind.PREFIX + Encoding.BASE64.write(key);
  }

  /** The definition of a built-in format. */
  public Scheme scheme() {
    return scheme(null);
  }

  /**
   * Refuses a description that is missing, faulty or given for a built-in format. Requests carry it
   * in a field called {@code custom}.
   */
  public Scheme scheme(@Nullable CustomFormat custom) {
    if (custom != null && this != CUSTOM) {
      throw Refusal.invalid("custom", "can be given only with the format custom");
    }
    return switch (this) {
      case STANDARD -> Schemes.STANDARD;
      case STRIPE -> Schemes.STRIPE;
      case PAYMENTKIT -> Schemes.PAYMENTKIT;
      case AIRWALLEX -> Schemes.AIRWALLEX;
      case SNIPPE -> Schemes.SNIPPE;
      case EXODUS -> Schemes.EXODUS;
      case RECUR -> Schemes.RECUR;
      case THROTTLE -> Schemes.THROTTLE;
      case CUSTOM -> {
        if (custom == null) {
          throw Refusal.missing("custom");
        }
        yield custom.scheme();
      }
    };
  }
}
