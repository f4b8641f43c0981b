package dev.dunlin.discount.coupon;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Whether a coupon or a promotion code can be attached. The last two are final. */
public enum CouponStatus {
  ACTIVE,
  INACTIVE,
  DEPLETED,
  EXPIRED;

  /** The last second that is named is still in time. */
  static CouponStatus of(
      boolean active, boolean depleted, @Nullable Instant lastValid, Instant now) {
    if (depleted) {
      return DEPLETED;
    }
    if (lastValid != null && now.isAfter(lastValid)) {
      return EXPIRED;
    }
    return active ? ACTIVE : INACTIVE;
  }

  /** The rows that {@link #of} gives this status. */
  Where select(Where where, String lastValidColumn, Instant now) {
    String depleted = "coalesce(times_redeemed >= max_redemptions, false)";
    String expired = "coalesce(" + lastValidColumn + " < ?, false)";
    return switch (this) {
      case DEPLETED -> where.and(depleted);
      case EXPIRED -> where.and("not " + depleted).when(expired, now);
      case ACTIVE, INACTIVE ->
          where.and("not " + depleted).when("not " + expired, now).is("active", this == ACTIVE);
    };
  }

  /** A request may only switch between active and inactive. */
  void requireCanBecome(CouponStatus next, String what) {
    if (next == DEPLETED || next == EXPIRED) {
      throw Refusal.invalid("status", "must be active or inactive");
    }
    if (this == DEPLETED || this == EXPIRED) {
      throw Refusal.wrongState(what, this, "become " + Json.name(next));
    }
  }
}
