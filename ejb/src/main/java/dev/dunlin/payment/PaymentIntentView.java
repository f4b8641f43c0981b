package dev.dunlin.payment;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** One debt being collected: an invoice, or with no {@code invoiceId} a one-time payment. */
public record PaymentIntentView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String invoiceId,
    IntentStatus status,
    long amountAtom,
    long amountCapturableAtom,
    long amountReceivedAtom,
    CurrencyCode currency,
    CaptureMethod captureMethod,
    @Nullable String latestChargeId,
    @Nullable String failureCode,
    @Nullable String actionUrl,
    @Nullable String description,
    ObjectNode metadata)
    implements ApiObject {}
