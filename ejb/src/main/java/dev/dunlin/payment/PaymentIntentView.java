package dev.dunlin.payment;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One debt being collected. */
public record PaymentIntentView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    String invoiceId,
    IntentStatus status,
    long amountAtom,
    CurrencyCode currency,
    @Nullable String latestChargeId)
    implements ApiObject {}
