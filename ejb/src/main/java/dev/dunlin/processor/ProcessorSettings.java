package dev.dunlin.processor;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The body that creates or changes a processor. It is stored encrypted, as a whole.
 *
 * @param url an http gateway's base URL; for Stripe, another than Stripe's own
 * @param secret signs calls to an http gateway, and its webhooks
 * @param apiKey Stripe's secret or restricted key
 * @param webhookSecret signs Stripe's webhooks
 * @param allowedIps the CIDR ranges that its webhooks may come from; any, if absent
 * @param maxConcurrentCalls the most calls that one node has open; 32, if absent
 * @param maxCallsPerSecond the most calls that all nodes together start in a second
 * @param capabilities the optional parts of the contract that an http gateway has
 */
public record ProcessorSettings(
    @NotNull ProcessorKind kind,
    @Size(max = 200) @Nullable String name,
    @Size(max = 2000) @Nullable String url,
    @Size(max = 200) @Nullable String secret,
    @Size(max = 500) @Nullable String apiKey,
    @Size(max = 200) @Nullable String webhookSecret,
    @Min(1) @Max(60) @Nullable Integer timeoutSeconds,
    @Min(0) @Max(Atoms.MAX) @Nullable Long minAmountAtom,
    @Size(max = 100) @Nullable List<String> allowedIps,
    @Min(1) @Max(1000) @Nullable Integer maxConcurrentCalls,
    @Min(1) @Max(10_000) @Nullable Integer maxCallsPerSecond,
    @Size(max = 10) @Nullable List<@NotNull Capability> capabilities,
    @Nullable ObjectNode metadata) {

  private static final int DEFAULT_TIMEOUT_SECONDS = 30;

  static final ProcessorSettings SANDBOX =
      new ProcessorSettings(
          ProcessorKind.SANDBOX,
          "Sandbox",
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null);

  public Duration timeout() {
    return Duration.ofSeconds(requireNonNullElse(timeoutSeconds, DEFAULT_TIMEOUT_SECONDS));
  }

  public CallLimits limits() {
    return new CallLimits(
        requireNonNullElse(maxConcurrentCalls, CallLimits.DEFAULT.concurrent()), maxCallsPerSecond);
  }

  public boolean declares(Capability capability) {
    return capabilities != null && capabilities.contains(capability);
  }

  /** The secret that its webhooks are signed with. */
  @Nullable String incomingSecret() {
    return kind == ProcessorKind.HTTP ? secret : webhookSecret;
  }

  /** For a gateway's check: refuses a setting that belongs to another kind. */
  public void refuseIfSet(String param, @Nullable Object value) {
    if (value != null) {
      throw Refusal.invalid(param, "is not a setting of a " + Json.name(kind) + " processor");
    }
  }

  @Override
  public String toString() {
    return "Settings of a " + kind + " processor";
  }
}
