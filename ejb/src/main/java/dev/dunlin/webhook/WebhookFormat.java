package dev.dunlin.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;

/** How a webhook is signed. Both formats use HMAC-SHA256 over the exact bytes that are sent. */
public enum WebhookFormat {
  /** Standard Webhooks, whose key is the secret's decoded bytes. */
  STANDARD {
    @Override
    public Map<String, String> sign(String secret, String eventId, long seconds, byte[] body) {
      byte[] mac = Digests.hmacSha256(decodedKey(secret), eventId + "." + seconds + ".", body);
      return Map.of(
          "webhook-id",
          eventId,
          "webhook-timestamp",
          Long.toString(seconds),
          "webhook-signature",
          "v1," + Base64.getEncoder().encodeToString(mac));
    }

    @Override
    public void checkSecret(String secret) {
      int length = decodedKey(secret).length;
      if (length < 24 || length > 64) {
        throw Refusal.invalid("secret", "must be whsec_ followed by the base64 of 24 to 64 bytes");
      }
    }
  },

  /** Stripe's scheme, whose key is the secret's whole text. */
  STRIPE {
    @Override
    public Map<String, String> sign(String secret, String eventId, long seconds, byte[] body) {
      byte[] mac = Digests.hmacSha256(secret.getBytes(UTF_8), seconds + ".", body);
      return Map.of("Stripe-Signature", "t=" + seconds + ",v1=" + HexFormat.of().formatHex(mac));
    }

    @Override
    public void checkSecret(String secret) {
      if (secret.length() < 16) {
        throw Refusal.invalid("secret", "must have at least 16 characters");
      }
    }
  };

  private static final String PREFIX = "whsec_";
  private static final SecureRandom RANDOM = new SecureRandom();

  /** The headers that carry the signature. */
  public abstract Map<String, String> sign(
      String secret, String eventId, long seconds, byte[] body);

  public abstract void checkSecret(String secret);

  /** A secret that suits every format. */
  static String newSecret() {
    byte[] key = new byte[32];
    RANDOM.nextBytes(key);
    return PREFIX + Base64.getEncoder().encodeToString(key);
  }

  private static byte[] decodedKey(String secret) {
    try {
      return secret.startsWith(PREFIX)
          ? Base64.getDecoder().decode(secret.substring(PREFIX.length()))
          : new byte[0];
    } catch (IllegalArgumentException notBase64) {
      return new byte[0];
    }
  }
}
