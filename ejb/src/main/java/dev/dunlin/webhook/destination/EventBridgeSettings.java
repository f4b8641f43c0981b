package dev.dunlin.webhook.destination;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.http.AddressPolicy;
import dev.dunlin.platform.http.OutgoingUrl;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** An event bus, and the access key that may put events on it. */
public record EventBridgeSettings(
    @NotNull
        @Pattern(
            regexp = "[a-z]{2,4}(-[a-z]{1,20}){1,2}-\\d{1,2}",
            message = "must be an AWS region, such as eu-west-1")
        String region,
    @NotNull
        @Pattern(
            regexp =
                "(arn:aws[a-z-]{0,20}:events:[a-z0-9-]{1,50}:\\d{12}:event-bus/)?[\\w.-]{1,256}",
            message = "must be the name or the ARN of an event bus")
        String eventBus,
    @Pattern(
            regexp = "(?!aws\\.)[\\w./-]{1,256}",
            message =
                "must be 1 to 256 letters, digits, dots, slashes, hyphens or underscores, and not start with \"aws.\"")
        @Nullable String source,
    @Size(max = 2000) @Nullable String endpointUrl,
    @NotNull @Pattern(regexp = "\\w{16,128}", message = "must be 16 to 128 letters and digits")
        String accessKeyId,
    @NotNull
        @Pattern(
            regexp = "[!-~]{1,256}",
            message = "must be 1 to 256 ASCII characters without spaces")
        String secretAccessKey,
    @Pattern(
            regexp = "[!-~]{1,4096}",
            message = "must be 1 to 4096 ASCII characters without spaces")
        @Nullable String sessionToken) {
  /** The settings without the credentials. */
  public record EventBridgeView(
      String region,
      String eventBus,
      String source,
      @Nullable String endpointUrl,
      String accessKeyLast4) {}

  public String sourceOrDefault() {
    return requireNonNullElse(source, "dunlin");
  }

  /** Always known here, so that the SDK never takes it from the host's own settings. */
  public URI endpoint() {
    return URI.create(
        requireNonNullElse(
            endpointUrl,
            "https://events."
                + region
                + ".amazonaws.com"
                + (region.startsWith("cn-") ? ".cn" : "")));
  }

  @Override
  public String toString() {
    return view().toString();
  }

  EventBridgeView view() {
    return new EventBridgeView(
        region,
        eventBus,
        sourceOrDefault(),
        endpointUrl,
        accessKeyId.substring(accessKeyId.length() - 4));
  }

  String url() {
    return "eventbridge://" + region + "/" + eventBus;
  }

  public void check(boolean livemode, AddressPolicy policy) {
    if (endpointUrl != null) {
      OutgoingUrl.check(endpointUrl, "eventbridge.endpoint_url", livemode, policy);
      if (endpoint().getRawQuery() != null || endpoint().getRawFragment() != null) {
        throw Refusal.invalid("eventbridge.endpoint_url", "must have no query or fragment");
      }
    }
  }
}
