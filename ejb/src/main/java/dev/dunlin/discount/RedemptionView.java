package dev.dunlin.discount;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What one discount took off one invoice. Voiding the invoice voids it. */
public record RedemptionView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String couponId,
    @Nullable String promotionCodeId,
    String discountId,
    String customerId,
    @Nullable String subscriptionId,
    String invoiceId,
    long amountDiscountedAtom,
    CurrencyCode currency,
    boolean voided)
    implements ApiObject {}
