package dev.dunlin.discount.coupon;

import dev.dunlin.money.CurrencyCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a coupon is wanted for. What is not known is null, and is not checked.
 *
 * @param amountAtom before discount and tax; for a subscription, of one whole period
 */
public record Purchase(
    @Nullable String customerId,
    @Nullable CurrencyCode currency,
    @Nullable Long amountAtom,
    @Nullable List<String> productIds) {}
