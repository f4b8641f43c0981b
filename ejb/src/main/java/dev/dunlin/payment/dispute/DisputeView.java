package dev.dunlin.payment.dispute;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.processor.ProcessorEvent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A customer's challenge to a charge, as its processor has reported it. It moves no money in
 * Dunlin.
 */
public record DisputeView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String invoiceId,
    String chargeId,
    long amountAtom,
    CurrencyCode currency,
    @Nullable String reason,
    ProcessorEvent.DisputeStatus status,
    String processorDisputeId)
    implements ApiObject {}
