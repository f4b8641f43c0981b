package dev.dunlin.payment;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One attempt to take money. */
public record ChargeView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    String invoiceId,
    String paymentIntentId,
    String paymentMethodId,
    String processorId,
    ChargeStatus status,
    long amountAtom,
    long refundedAmountAtom,
    CurrencyCode currency,
    @Nullable String failureCode,
    boolean hardDecline,
    @Nullable String processorChargeId)
    implements ApiObject {}
