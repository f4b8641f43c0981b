package dev.dunlin.webhook.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;

/** How a secret becomes the key of the HMAC. */
enum SecretKind {
  /** The key is the secret's whole text. */
  TEXT,
  /** The same, where receivers are known to have short secrets. */
  SHORT_TEXT,
  /** The key is the bytes that follow the prefix in base64. */
  PREFIXED_BASE64;

  static final String PREFIX = "whsec_";

  byte[] key(String secret) {
    if (this != PREFIXED_BASE64) {
      return secret.getBytes(UTF_8);
    }
    return secret.startsWith(PREFIX)
        ? Encoding.BASE64.read(secret.substring(PREFIX.length()))
        : new byte[0];
  }

  void checkStrong(String secret) {
    int length = key(secret).length;
    int shortest = this == SHORT_TEXT ? 8 : 16;
    if (this != PREFIXED_BASE64 && secret.length() < shortest) {
      throw Refusal.invalid("secret", "must have at least " + shortest + " characters");
    }
    if (this == PREFIXED_BASE64 && (length < 24 || length > 64)) {
      throw Refusal.invalid("secret", "must be whsec_ followed by the base64 of 24 to 64 bytes");
    }
  }

  void checkUsable(String secret, String param) {
    if (key(secret).length == 0) {
      throw Refusal.invalid(
          param,
          this != PREFIXED_BASE64 ? "must not be empty" : "must be whsec_ followed by base64");
    }
  }
}
