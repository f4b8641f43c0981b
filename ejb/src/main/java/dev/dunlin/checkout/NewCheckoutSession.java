package dev.dunlin.checkout;

import dev.dunlin.money.CurrencyCode;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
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
    @Nullable ObjectNode metadata) {}
