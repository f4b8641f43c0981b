package dev.dunlin.invoice;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** An invoice. Only an empty standalone draft has no currency. */
public record InvoiceView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String subscriptionId,
    InvoiceStatus status,
    @Nullable String number,
    BillingReason billingReason,
    @Nullable CurrencyCode currency,
    Instant periodStart,
    Instant periodEnd,
    List<InvoiceLine> lines,
    long subtotalAmountAtom,
    long discountAmountAtom,
    long taxAmountAtom,
    long totalAmountAtom,
    long balanceAppliedAtom,
    long paidAmountAtom,
    long refundedAmountAtom,
    long carriedAmountAtom,
    long dueAmountAtom,
    CollectionMethod collectionMethod,
    @Nullable Instant finalizesAt,
    @Nullable Instant finalizedAt,
    @Nullable Instant dueDate,
    @Nullable Instant paidAt,
    @Nullable Instant voidedAt,
    @Nullable Instant markedUncollectibleAt,
    boolean paidOutOfBand,
    @Nullable String paymentIntentId,
    int attemptCount,
    @Nullable String lastFailureCode,
    @Nullable DunningState dunning,
    @Nullable String description,
    ObjectNode metadata)
    implements ApiObject {}
