package dev.dunlin.inbound;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.http.AddressRanges;
import dev.dunlin.webhook.format.CustomFormat;
import dev.dunlin.webhook.format.Scheme;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The body that creates or changes a source. It is stored encrypted, as a whole.
 *
 * @param name has no dot, so that one source's events cannot pass as another's
 * @param additionalSecrets also verify, as while the sender changes its secret
 * @param allowedIps the CIDR ranges that its webhooks may come from; any, if there are none
 */
public record SourceSettings(
    @NotNull
        @Pattern(
            regexp = "[\\w-]{1,64}",
            message = "must be 1 to 64 letters, digits, hyphens or underscores")
        String name,
    @Size(max = 500) @Nullable String description,
    @Nullable WebhookFormat format,
    @Nullable CustomFormat custom,
    @Size(max = 500) @Nullable String secret,
    @Size(max = 5) @Nullable List<@Size(max = 500) String> additionalSecrets,
    @Size(max = 100) @Nullable List<String> allowedIps,
    @Min(1) @Max(604_800) @Nullable Integer toleranceSeconds,
    @Nullable ObjectNode metadata) {

  SourceSettings withSecret(String generated) {
    return new SourceSettings(
        name,
        description,
        format,
        custom,
        generated,
        additionalSecrets,
        allowedIps,
        toleranceSeconds,
        metadata);
  }

  void check() {
    if (secret == null) {
      throw Refusal.missing("secret");
    }
    Scheme scheme = formatOrDefault().scheme(custom);
    List<String> secrets = secrets();
    for (int i = 0; i < secrets.size(); i++) {
      scheme.checkSendersSecret(
          secrets.get(i), i == 0 ? "secret" : "additional_secrets[" + (i - 1) + "]");
    }
    AddressRanges.checked(requireNonNullElse(allowedIps, List.of()), "allowed_ips");
  }

  WebhookFormat formatOrDefault() {
    return requireNonNullElse(format, WebhookFormat.STANDARD);
  }

  public SenderChecks sender() {
    return new SenderChecks(
        formatOrDefault().scheme(custom),
        secrets(),
        requireNonNullElse(allowedIps, List.of()),
        toleranceSeconds == null
            ? SenderChecks.DEFAULT_TOLERANCE
            : Duration.ofSeconds(toleranceSeconds));
  }

  private List<String> secrets() {
    List<String> all = new ArrayList<>(requireNonNullElse(additionalSecrets, List.of()));
    if (secret != null) {
      all.add(0, secret);
    }
    return all;
  }

  @Override
  public String toString() {
    return "Settings of the source " + name;
  }
}
