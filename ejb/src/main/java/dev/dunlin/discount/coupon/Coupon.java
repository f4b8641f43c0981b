package dev.dunlin.discount.coupon;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A template for discounts. It is shared, so lock it to change it. */
@Entity
@Table(name = "coupon")
public class Coupon extends AccountEntity {
  private String name;

  /** Its {@link CouponValue}, as JSON. */
  private String offer;

  @Enumerated(EnumType.STRING)
  private CouponDuration duration;

  @Column(name = "duration_in_months")
  private @Nullable Integer months;

  @Column(name = "duration_in_periods")
  private @Nullable Integer periods;

  @Enumerated(EnumType.STRING)
  private RedemptionCounting counting;

  @Column(name = "max_redemptions")
  private @Nullable Integer maxRedemptions;

  @Column(name = "times_redeemed")
  private long timesRedeemed;

  @Column(name = "redeem_by")
  private @Nullable Instant redeemBy;

  private boolean active;
  private boolean deleted;
  private @Nullable String metadata;

  protected Coupon() {}

  Coupon(CreationStamp stamp, NewCoupon request) {
    super("cpn", stamp);
    name = request.name();
    offer = Json.write(request.value());
    duration = requireNonNullElse(request.duration(), CouponDuration.ONCE);
    months = request.durationInMonths();
    periods = request.durationInPeriods();
    counting = requireNonNullElse(request.redemptionCounting(), RedemptionCounting.ATTACHMENT);
    maxRedemptions = request.maxRedemptions();
    redeemBy = request.redeemBy();
    active = true;
    metadata = Json.writeNullable(request.metadata());
  }

  void describe(CouponDetails details, Instant now) {
    if (details.status() != status(now)) {
      status(now).requireCanBecome(details.status(), "coupon");
      active = details.status() == CouponStatus.ACTIVE;
    }
    name = details.name();
    metadata = Json.writeNullable(details.metadata());
  }

  void count(int redemptions) {
    timesRedeemed += redemptions;
  }

  void delete() {
    deleted = true;
  }

  @Override
  public boolean isDeleted() {
    return deleted;
  }

  CouponStatus status(Instant now) {
    return CouponStatus.of(active, isDepleted(), redeemBy, now);
  }

  /** For a customer whose attachment has been counted already. */
  CouponStatus statusForHolder(Instant now) {
    return CouponStatus.of(active, countsInvoices() && isDepleted(), redeemBy, now);
  }

  public boolean isDepleted() {
    return maxRedemptions != null && timesRedeemed >= maxRedemptions;
  }

  public boolean countsInvoices() {
    return counting == RedemptionCounting.INVOICE;
  }

  /** Whether the discounts that it has given already can be cut short by its limit. */
  public boolean limitsInvoices() {
    return countsInvoices() && maxRedemptions != null;
  }

  public String name() {
    return name;
  }

  public CouponValue value() {
    return Json.read(offer, CouponValue.class);
  }

  public CouponDuration duration() {
    return duration;
  }

  public @Nullable Integer months() {
    return months;
  }

  public @Nullable Integer periods() {
    return periods;
  }

  CouponDetails details(Instant now) {
    return new CouponDetails(name, status(now), Json.object(metadata));
  }

  public CouponView view(Instant now) {
    CouponValue gives = value();
    return new CouponView(
        id(),
        "coupon",
        createdAt(),
        livemode(),
        name,
        status(now),
        gives.type(),
        gives.percentOff(),
        gives.amountOffAtom(),
        gives.currency(),
        gives.trialExtensionDays(),
        duration,
        months,
        periods,
        maxRedemptions,
        counting,
        timesRedeemed,
        redeemBy,
        gives.productIds(),
        Json.object(metadata));
  }
}
