package dev.dunlin.checkout;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.hosted.SessionChecks;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates a session. Without a customer, the page asks who is buying. */
public record NewCheckoutSession(
    @NotNull @Size(min = 1, max = 100) List<@Valid CheckoutItem> lineItems,
    @Nullable CheckoutMode mode,
    @Nullable CurrencyCode currency,
    @Nullable String customerId,
    @Email @Size(max = 320) @Nullable String customerEmail,
    @Size(max = 255) @Nullable String clientReferenceId,
    @Size(max = 100) @Nullable String promotionCode,
    @Nullable Boolean allowPromotionCodes,
    @Size(max = 10) @Nullable List<String> taxRateIds,
    @Min(1) @Max(730) @Nullable Integer trialPeriodDays,
    @Valid @Nullable SuggestedMandate mandate,
    @Nullable String processorId,
    @Size(max = 2000) @Nullable String successUrl,
    @Size(max = 2000) @Nullable String cancelUrl,
    @Size(max = 2000) @Nullable String webhookUrl,
    @Nullable Instant expiresAt,
    @Nullable ObjectNode metadata) {
  private static final Duration USUAL_LIFETIME = Duration.ofHours(24);
  private static final Duration LONGEST_LIFETIME = Duration.ofDays(30);
  private static final String ID_PLACEHOLDER = "{CHECKOUT_SESSION_ID}";

  static @Nullable String fill(@Nullable String url, String id) {
    return url == null ? null : url.replace(ID_PLACEHOLDER, id);
  }

  Instant expiry(Instant now) {
    return requireNonNullElse(expiresAt, now.plus(USUAL_LIFETIME));
  }

  /** Checks the buyer, the expiry and the URLs to return to. {@link Cart} checks the items. */
  void check(Instant now, boolean livemode) {
    if (customerId != null && customerEmail != null) {
      throw Refusal.invalid("customer_email", "cannot be combined with customer_id");
    }
    SessionChecks.expiry(expiry(now), now, LONGEST_LIFETIME);
    SessionChecks.returnUrl(fill(successUrl, "id"), "success_url", livemode);
    SessionChecks.returnUrl(fill(cancelUrl, "id"), "cancel_url", livemode);
  }
}
