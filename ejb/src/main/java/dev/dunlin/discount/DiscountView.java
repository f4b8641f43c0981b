package dev.dunlin.discount;

import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A coupon as it is attached.
 *
 * @param remainingUses for a coupon that is for once or for some periods, how many are left
 */
public record DiscountView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String couponId,
    @Nullable String promotionCodeId,
    DiscountScope scope,
    String customerId,
    @Nullable String subscriptionId,
    @Nullable String invoiceId,
    @Nullable String invoiceItemId,
    DiscountStatus status,
    @Nullable Integer remainingUses,
    @Nullable Instant endsAt)
    implements ApiObject {}
