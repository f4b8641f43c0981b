package dev.dunlin.webhook.format;

import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An HMAC-SHA256 signature scheme, in both directions. */
record Signing(
    SignedText text,
    SignatureHeader header,
    Encoding encoding,
    SecretKind secretKind,
    @Nullable String idHeader,
    @Nullable String timestampHeader,
    TimestampUnit unit) {
  private static final Pattern TIMESTAMP = Pattern.compile("\\d{1,15}");

  /** The commonest kind: a hex signature, keyed with the secret's text. */
  static Signing hex(String text, SignatureHeader header) {
    return new Signing(
        new SignedText(text),
        header,
        Encoding.HEX,
        SecretKind.TEXT,
        null,
        null,
        TimestampUnit.SECONDS);
  }

  Signing timestampIn(String name, TimestampUnit counting) {
    return new Signing(text, header, encoding, secretKind, idHeader, name, counting);
  }

  Signing keyedBy(SecretKind kind) {
    return new Signing(text, header, encoding, kind, idHeader, timestampHeader, unit);
  }

  List<String> headerNames() {
    List<String> names = new ArrayList<>(header.names());
    if (idHeader != null) {
      names.add(idHeader);
    }
    if (timestampHeader != null) {
      names.add(timestampHeader);
    }
    return names;
  }

  Map<String, String> sign(
      String id, byte[] body, String secret, @Nullable String previousSecret, Instant now) {
    String timestamp = unit.write(now);
    Map<String, String> headers = new LinkedHashMap<>();
    if (idHeader != null) {
      headers.put(idHeader, id);
    }
    if (timestampHeader != null) {
      headers.put(timestampHeader, timestamp);
    }
    header.write(
        headers,
        timestamp,
        encoding.write(hmac(secret, id, timestamp, body)),
        previousSecret == null ? null : encoding.write(hmac(previousSecret, id, timestamp, body)));
    return headers;
  }

  VerificationResult verify(
      Headers headers, byte[] body, List<String> secrets, Duration tolerance, Instant now) {
    String id = text.coversId() ? signedId(headers) : "";
    String timestamp = text.coversTimestamp() ? timestamp(headers) : "";
    List<byte[]> offered = header.signatures(headers).stream().map(encoding::read).toList();
    if (id == null || timestamp == null || offered.isEmpty()) {
      return VerificationResult.SIGNATURE_MISSING;
    }
    boolean matches = false;
    for (String secret : secrets) {
      if (secretKind.key(secret).length > 0) {
        byte[] expected = hmac(secret, id, timestamp, body);
        for (byte[] signature : offered) {
          matches |= MessageDigest.isEqual(expected, signature);
        }
      }
    }
    if (!matches) {
      return VerificationResult.SIGNATURE_INVALID;
    }
    return timestamp.isEmpty() || isWithin(tolerance, timestamp, now)
        ? VerificationResult.VERIFIED
        : VerificationResult.TIMESTAMP_OUTSIDE_TOLERANCE;
  }

  /** The event's id, if it comes in a header that the signature covers. */
  @Nullable String signedId(Headers headers) {
    return idHeader != null && text.coversId() ? headers.get(idHeader) : null;
  }

  private @Nullable String timestamp(Headers headers) {
    String value =
        timestampHeader != null ? headers.get(timestampHeader) : header.timestamp(headers);
    return value != null && TIMESTAMP.matcher(value).matches() ? value : null;
  }

  private boolean isWithin(Duration tolerance, String timestamp, Instant now) {
    long signedAt = unit.read(Long.parseLong(timestamp)).getEpochSecond();
    return Math.abs(now.getEpochSecond() - signedAt) <= tolerance.toSeconds();
  }

  private byte[] hmac(String secret, String id, String timestamp, byte[] body) {
    return text.hmac(secretKind.key(secret), id, timestamp, body);
  }
}
