package dev.dunlin.webhook.format;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import jakarta.validation.constraints.NotNull;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's description of an HMAC-SHA256 scheme. {@link WebhookFormat#scheme(CustomFormat)} checks
 * it.
 *
 * @param signedText a template of {body}, and optionally {timestamp} and {id}
 * @param signatureSeparator makes the signature header a list
 * @param timestampPrefix puts the timestamp into that list
 * @param envelope the built-in format whose body is sent
 * @param idField where an incoming body holds its event's id
 */
public record CustomFormat(
    @NotNull String signedText,
    @NotNull String signatureHeader,
    @Nullable String signaturePrefix,
    @Nullable String signatureSeparator,
    @Nullable Encoding encoding,
    @Nullable String timestampHeader,
    @Nullable String timestampPrefix,
    @Nullable TimestampUnit timeUnit,
    @Nullable String idHeader,
    @Nullable String typeHeader,
    @Nullable WebhookFormat envelope,
    @Nullable String idField,
    @Nullable String typeField) {
  private static final int LONGEST_TEXT = 200;
  private static final Pattern HEADER_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,63}");
  private static final Pattern PREFIX = Pattern.compile("([!-~][ -~]{0,31})?");
  private static final Pattern SEPARATOR = Pattern.compile("[ ,;|&]");
  private static final Pattern FIELD = Pattern.compile("[\\w-]{1,64}(\\.[\\w-]{1,64}){0,7}");

  /** HTTP itself gives these a meaning. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "host|connection|keep-alive|te|trailer|upgrade|expect|transfer-encoding"
              + "|content-(type|length|encoding)|proxy-.*");

  Scheme scheme() {
    SignedText text = text();
    SignatureHeader header = header();
    checkHeaderNames(header);
    checkTimestamp(text);
    if (text.coversId() && idHeader == null) {
      throw invalid("id_header", "is required when signed_text has {id}");
    }
    if (envelope == WebhookFormat.CUSTOM) {
      throw invalid("envelope", "must be a built-in format");
    }
    check("id_field", idField, FIELD, "must be field names joined by dots");
    check("type_field", typeField, FIELD, "must be field names joined by dots");
    Map<String, String> otherHeaders = new HashMap<>();
    if (typeHeader != null) {
      otherHeaders.put(typeHeader, "{type}");
    }
    return new Scheme(
        new Signing(
            text,
            header,
            requireNonNullElse(encoding, Encoding.HEX),
            SecretKind.TEXT,
            idHeader,
            timestampHeader,
            requireNonNullElse(timeUnit, TimestampUnit.SECONDS)),
        requireNonNullElse(envelope, WebhookFormat.STANDARD).scheme().envelopes(),
        otherHeaders,
        List.of(
            new EventFields(
                requireNonNullElse(idField, "id"), requireNonNullElse(typeField, "type"))),
        DeliveryDefaults.STANDARD);
  }

  private SignedText text() {
    if (required("signed_text", signedText).length() > LONGEST_TEXT) {
      throw invalid("signed_text", "must have at most " + LONGEST_TEXT + " characters");
    }
    try {
      return new SignedText(signedText);
    } catch (IllegalArgumentException faulty) {
      throw invalid("signed_text", String.valueOf(faulty.getMessage()));
    }
  }

  private SignatureHeader header() {
    check(
        "signature_separator", signatureSeparator, SEPARATOR, "must be a space or one of , ; | &");
    checkPrefix("signature_prefix", signaturePrefix);
    checkPrefix("timestamp_prefix", timestampPrefix);
    return new SignatureHeader(
        required("signature_header", signatureHeader),
        requireNonNullElse(signaturePrefix, ""),
        signatureSeparator,
        timestampPrefix,
        null);
  }

  private void checkPrefix(String field, @Nullable String prefix) {
    check(field, prefix, PREFIX, "must be at most 32 ASCII characters, and not start with a space");
    if (prefix != null && signatureSeparator != null && prefix.contains(signatureSeparator)) {
      throw invalid(field, "must not contain the signature_separator");
    }
  }

  private void checkTimestamp(SignedText text) {
    if (timestampPrefix != null && (timestampPrefix.isEmpty() || signatureSeparator == null)) {
      throw invalid("timestamp_prefix", "must not be empty, and needs a signature_separator");
    }
    if (text.coversTimestamp() && timestampHeader == null && timestampPrefix == null) {
      throw invalid(
          "timestamp_header", "or timestamp_prefix is required when signed_text has {timestamp}");
    }
  }

  private void checkHeaderNames(SignatureHeader header) {
    Set<String> taken = new HashSet<>();
    checkHeaderName("signature_header", signatureHeader, taken);
    header.names().forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
    checkHeaderName("timestamp_header", timestampHeader, taken);
    checkHeaderName("id_header", idHeader, taken);
    checkHeaderName("type_header", typeHeader, taken);
  }

  private static void checkHeaderName(String field, @Nullable String name, Set<String> taken) {
    if (name == null) {
      return;
    }
    check(field, name, HEADER_NAME, "must be a header name of at most 64 characters");
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (RESERVED.matcher(lowerCase).matches() || !taken.add(lowerCase)) {
      throw invalid(field, "names a header that already has another use");
    }
  }

  private static void check(String field, @Nullable String value, Pattern rule, String problem) {
    if (value != null && !rule.matcher(value).matches()) {
      throw invalid(field, problem);
    }
  }

  private static String required(String field, @Nullable String value) {
    if (value == null) {
      throw Refusal.missing("custom." + field);
    }
    return value;
  }

  private static Refusal invalid(String field, String problem) {
    return Refusal.invalid("custom." + field, problem);
  }
}
