package dev.dunlin.payment;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Money given back from one charge. */
public record RefundView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String accountId,
    String customerId,
    String invoiceId,
    String paymentIntentId,
    String chargeId,
    long amountAtom,
    CurrencyCode currency,
    RefundStatus status,
    String reason,
    @Nullable String processorRefundId,
    @Nullable String failureCode,
    @Nullable Instant processedAt,
    Instant updatedAt)
    implements ApiObject {}
