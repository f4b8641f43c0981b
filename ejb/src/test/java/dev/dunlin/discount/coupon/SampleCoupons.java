package dev.dunlin.discount.coupon;

import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Bodies;
import dev.dunlin.platform.json.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Coupons and codes that are made without a database. */
public final class SampleCoupons {
  public static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
  public static final CreationStamp STAMP = new CreationStamp("acct_1", false, NOW);

  private SampleCoupons() {}

  /**
   * Besides the API's fields, it takes {@code used} for a count and {@code state} for inactive or
   * deleted.
   */
  public static Coupon coupon(String fields) {
    ObjectNode body = Bodies.json(fields).put("name", "Sale");
    int used = body.path("used").asInt(0);
    String state = body.path("state").asString("");
    Coupon coupon =
        new Coupon(
            STAMP, Json.read(body.remove(List.of("used", "state")).toString(), NewCoupon.class));
    if (state.equals("inactive")) {
      coupon.describe(new CouponDetails("Sale", CouponStatus.INACTIVE, null), NOW);
    }
    if (state.equals("deleted")) {
      coupon.delete();
    }
    coupon.count(used);
    return coupon;
  }

  static PromotionCode code(@Nullable String fields) {
    ObjectNode body = Bodies.json(fields).put("coupon_id", "cpn_1");
    int used = body.path("used").asInt(0);
    String state = body.path("state").asString("");
    PromotionCode code =
        new PromotionCode(
            STAMP,
            "SALE",
            Json.read(body.remove(List.of("used", "state")).toString(), NewPromotionCode.class));
    if (state.equals("inactive")) {
      code.describe(new PromotionCodeDetails(CouponStatus.INACTIVE, null), NOW);
    }
    for (int i = 0; i < used; i++) {
      code.count();
    }
    return code;
  }
}
