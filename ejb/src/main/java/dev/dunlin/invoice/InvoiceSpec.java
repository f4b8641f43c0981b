package dev.dunlin.invoice;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.money.CurrencyCode;
import org.jspecify.annotations.Nullable;

/** All that decides an invoice, apart from its lines. */
public record InvoiceSpec(
    String customerId,
    @Nullable String subscriptionId,
    BillingReason reason,
    @Nullable CurrencyCode currency,
    PaymentTerms terms,
    TimeRange period,
    @Nullable PeriodBreak periodBreak,
    PricingTerms pricing) {}
