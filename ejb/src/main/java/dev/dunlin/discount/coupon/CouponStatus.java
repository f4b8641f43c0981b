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
    return where.when(inSql(lastValidColumn) + " = '" + name() + "'", now);
  }

  /** {@link #of} for a row, with the present time as its parameter. */
  static String inSql(String lastValidColumn) {
    return "(case when times_redeemed >= max_redemptions then 'DEPLETED' when "
        + lastValidColumn
        + " < ? then 'EXPIRED' when active then 'ACTIVE' else 'INACTIVE' end)";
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
