package dev.dunlin.checkout;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A checkout session. Only an open one has a {@code url}, and never in an event. */
public record CheckoutSessionView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    CheckoutStatus status,
    CheckoutMode mode,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String url,
    @Nullable String customerId,
    @Nullable String customerEmail,
    @Nullable String clientReferenceId,
    CurrencyCode currency,
    List<CheckoutItem> lineItems,
    long subtotalAmountAtom,
    long discountAmountAtom,
    long taxAmountAtom,
    long totalAmountAtom,
    @Nullable String promotionCode,
    boolean allowPromotionCodes,
    @Nullable Integer trialPeriodDays,
    @Nullable SuggestedMandate mandate,
    @Nullable String subscriptionId,
    @Nullable String invoiceId,
    @Nullable String paymentIntentId,
    @Nullable String successUrl,
    @Nullable String cancelUrl,
    @Nullable String webhookUrl,
    Instant expiresAt,
    @Nullable Instant completedAt,
    ObjectNode metadata)
    implements ApiObject {}
