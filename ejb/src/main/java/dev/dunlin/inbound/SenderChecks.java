package dev.dunlin.inbound;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.http.AddressRanges;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.webhook.format.Headers;
import dev.dunlin.webhook.format.Scheme;
import dev.dunlin.webhook.format.VerificationResult;
import dev.dunlin.webhook.format.WebhookFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** What a request must satisfy to count as coming from a source or a processor. */
public record SenderChecks(
    Scheme scheme, List<String> secrets, List<String> allowedIps, Duration tolerance) {
  static final Duration DEFAULT_TOLERANCE = Duration.ofMinutes(5);

  static SenderChecks of(Processor processor, SecretBox box) {
    return new SenderChecks(
        (processor.kind() == ProcessorKind.STRIPE ? WebhookFormat.STRIPE : WebhookFormat.STANDARD)
            .scheme(),
        processor.incomingSecrets(box),
        requireNonNullElse(processor.settings(box).allowedIps(), List.of()),
        DEFAULT_TOLERANCE);
  }

  void checkAddress(String address) {
    if (!allowedIps.isEmpty()
        && !AddressRanges.checked(allowedIps, "allowed_ips").containsLiteral(address)) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "address_not_allowed",
          "Webhooks are not accepted from " + address + ".",
          null);
    }
  }

  void checkSignature(Headers headers, byte[] body, Instant now) {
    VerificationResult verdict = scheme.verify(headers, body, secrets, tolerance, now);
    if (verdict == VerificationResult.VERIFIED) {
      return;
    }
    String message =
        switch (verdict) {
          case SIGNATURE_MISSING -> "A header that the signature needs is missing or unreadable.";
          case TIMESTAMP_OUTSIDE_TOLERANCE ->
              "The signed time is more than " + tolerance.toSeconds() + " seconds from now.";
          default -> "The signature does not match this body under any live secret.";
        };
    throw new Refusal(Refusal.Kind.AUTHENTICATION_ERROR, Json.name(verdict), message, null);
  }

  @Override
  public String toString() {
    return "A sender with " + secrets.size() + " secrets";
  }
}
