package dev.dunlin.payment.refund;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Money given back from one charge. */
public record RefundView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String accountId,
    String customerId,
    @Nullable String invoiceId,
    String paymentIntentId,
    String chargeId,
    long amountAtom,
    CurrencyCode currency,
    RefundStatus status,
    RefundReason reason,
    boolean refundedOutOfBand,
    @Nullable String processorRefundId,
    @Nullable String failureCode,
    @Nullable String failureMessage,
    @Nullable Instant processedAt,
    Instant updatedAt,
    ObjectNode metadata)
    implements ApiObject {}
