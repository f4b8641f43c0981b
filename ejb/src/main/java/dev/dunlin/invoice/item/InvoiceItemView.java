package dev.dunlin.invoice.item;

import dev.dunlin.invoice.line.ProrationDetails;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** An amount that is on an invoice, or with no {@code invoiceId} waits for the next one. */
public record InvoiceItemView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String subscriptionId,
    @Nullable String invoiceId,
    String description,
    long amountAtom,
    CurrencyCode currency,
    @Nullable Instant periodStart,
    @Nullable Instant periodEnd,
    boolean proration,
    @Nullable ProrationDetails prorationDetails,
    @Nullable String couponId,
    @Nullable List<String> taxRateIds,
    ObjectNode metadata)
    implements ApiObject {}
