package dev.dunlin.discount;

import dev.dunlin.money.CurrencyCode;
import org.jspecify.annotations.Nullable;

/**
 * What a discount takes off an invoice.
 *
 * @param onlyProrations whether all of it was fixed when prorations were made, and spends nothing
 */
public record DiscountUse(
    String discountId,
    String invoiceId,
    @Nullable String subscriptionId,
    long amountAtom,
    CurrencyCode currency,
    DiscountPeriod period,
    boolean onlyProrations) {}
