package dev.dunlin.discount.coupon;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a customer types to get a coupon, with restrictions beyond the coupon's. */
@Entity
@Table(name = "promotion_code")
public class PromotionCode extends AccountEntity {
  @Column(name = "coupon_id")
  private String couponId;

  private String code;

  @SuppressWarnings("UnusedVariable") // Codes are looked up, and kept unique, by it.
  @Column(name = "lower_code")
  private String lowerCode;

  @Column(name = "first_time_only")
  private boolean firstTimeOnly;

  @Column(name = "minimum_amount_atom")
  private @Nullable Long minimumAmountAtom;

  private @Nullable String currency;

  @Column(name = "expires_at")
  private @Nullable Instant expiresAt;

  @Column(name = "max_redemptions")
  private @Nullable Integer maxRedemptions;

  @Column(name = "times_redeemed")
  private long timesRedeemed;

  private boolean active;
  private @Nullable String metadata;

  protected PromotionCode() {}

  PromotionCode(CreationStamp stamp, String code, NewPromotionCode request) {
    super("promo", stamp);
    this.code = code;
    lowerCode = lower(code);
    couponId = request.couponId();
    firstTimeOnly = Boolean.TRUE.equals(request.firstTimeOnly());
    minimumAmountAtom = request.minimumAmountAtom();
    currency = Objects.toString(request.currency(), null);
    expiresAt = request.expiresAt();
    maxRedemptions = request.maxRedemptions();
    active = true;
    metadata = Json.writeNullable(request.metadata());
  }

  static String lower(String typed) {
    return typed.strip().toLowerCase(Locale.ROOT);
  }

  void describe(PromotionCodeDetails details, Instant now) {
    if (details.status() != status(now)) {
      status(now).requireCanBecome(details.status(), "promotion code");
      active = details.status() == CouponStatus.ACTIVE;
    }
    metadata = Json.writeNullable(details.metadata());
  }

  void count() {
    timesRedeemed++;
  }

  public String couponId() {
    return couponId;
  }

  CouponStatus status(Instant now) {
    return CouponStatus.of(
        active, maxRedemptions != null && timesRedeemed >= maxRedemptions, expiresAt, now);
  }

  /** For a customer whose use has been counted already. */
  CouponStatus statusForHolder(Instant now) {
    return CouponStatus.of(active, false, expiresAt, now);
  }

  PromotionCodeView view(Instant now) {
    return new PromotionCodeView(
        id(),
        "promotion_code",
        createdAt(),
        livemode(),
        couponId,
        code,
        status(now),
        firstTimeOnly,
        minimumAmountAtom,
        currency == null ? null : new CurrencyCode(currency),
        expiresAt,
        maxRedemptions,
        timesRedeemed,
        Json.object(metadata));
  }
}
