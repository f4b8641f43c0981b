package dev.dunlin.discount;

import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponDuration;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A coupon that is attached to a customer, a subscription, an invoice or an invoice item. */
@Entity
@Table(name = "discount")
public class Discount extends AccountEntity {
  @Column(name = "customer_id")
  private String customerId;

  @Enumerated(EnumType.STRING)
  private DiscountScope scope;

  @Column(name = "owner_id")
  private String ownerId;

  @Column(name = "coupon_id")
  private String couponId;

  @Column(name = "promotion_code_id")
  private @Nullable String promotionCodeId;

  @Column(name = "time_zone")
  private String zone;

  @Column(name = "uses_left")
  private @Nullable Integer usesLeft;

  @Column(name = "ends_at")
  private @Nullable Instant endsAt;

  @Enumerated(EnumType.STRING)
  private DiscountStatus status;

  protected Discount() {}

  Discount(
      CreationStamp stamp,
      ApprovedCoupon approved,
      String customerId,
      ZoneId zone,
      DiscountScope scope,
      String ownerId) {
    super("di", stamp);
    this.customerId = customerId;
    this.zone = zone.getId();
    this.scope = scope;
    this.ownerId = ownerId;
    couponId = approved.coupon().id();
    promotionCodeId = approved.code() == null ? null : approved.code().id();
    usesLeft = isForOnce(approved.coupon()) ? Integer.valueOf(1) : approved.coupon().periods();
    status = DiscountStatus.ACTIVE;
  }

  /** Starts afresh with another owner. */
  void handTo(DiscountScope newScope, String newOwnerId, Coupon coupon) {
    scope = newScope;
    ownerId = newOwnerId;
    usesLeft = isForOnce(coupon) ? Integer.valueOf(1) : coupon.periods();
    endsAt = null;
    status = DiscountStatus.ACTIVE;
  }

  /** An invoice or a line is billed once, whatever its coupon's duration. */
  boolean isForOnce(Coupon coupon) {
    return coupon.duration() == CouponDuration.ONCE
        || scope == DiscountScope.LINE
        || scope == DiscountScope.INVOICE;
  }

  DiscountRemainder remainder() {
    return new DiscountRemainder(usesLeft, endsAt);
  }

  DiscountRemainder after(DiscountRemainder before, DiscountPeriod period, Coupon coupon) {
    return isForOnce(coupon)
        ? before.afterOnlyUse()
        : before.afterRepeat(period, coupon.months(), ZoneId.of(zone));
  }

  void leave(DiscountRemainder remainder) {
    usesLeft = remainder.uses();
    endsAt = remainder.endsAt();
  }

  void moveTo(DiscountStatus next) {
    status = next;
  }

  DiscountStatus status() {
    return status;
  }

  public boolean isActive() {
    return status == DiscountStatus.ACTIVE;
  }

  public DiscountScope scope() {
    return scope;
  }

  public String ownerId() {
    return ownerId;
  }

  public String couponId() {
    return couponId;
  }

  public String customerId() {
    return customerId;
  }

  @Nullable String promotionCodeId() {
    return promotionCodeId;
  }

  DiscountView view() {
    return new DiscountView(
        id(),
        "discount",
        createdAt(),
        livemode(),
        couponId,
        promotionCodeId,
        scope,
        customerId,
        ownerIf(DiscountScope.SUBSCRIPTION),
        ownerIf(DiscountScope.INVOICE),
        ownerIf(DiscountScope.LINE),
        status,
        usesLeft,
        endsAt);
  }

  private @Nullable String ownerIf(DiscountScope wanted) {
    return scope == wanted ? ownerId : null;
  }
}
