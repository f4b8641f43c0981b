package dev.dunlin.discount;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** The record of a discount on an invoice. */
@Entity
@Table(name = "redemption")
public class Redemption extends AccountEntity {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "subscription_id")
  private @Nullable String subscriptionId;

  @Column(name = "invoice_id")
  private String invoiceId;

  @Column(name = "coupon_id")
  private String couponId;

  @Column(name = "promotion_code_id")
  private @Nullable String promotionCodeId;

  @Column(name = "discount_id")
  private String discountId;

  @Column(name = "amount_atom")
  private long amountAtom;

  private String currency;

  /** Whether it changed what is left of its discount. */
  @Column(name = "spent_use")
  private boolean spentUse;

  private boolean voided;

  protected Redemption() {}

  Redemption(CreationStamp stamp, Discount discount, DiscountUse use, boolean spentUse) {
    super("rdm", stamp);
    customerId = discount.customerId();
    couponId = discount.couponId();
    promotionCodeId = discount.promotionCodeId();
    discountId = discount.id();
    subscriptionId = use.subscriptionId();
    invoiceId = use.invoiceId();
    amountAtom = use.amountAtom();
    currency = use.currency().code();
    this.spentUse = spentUse;
  }

  void markVoid() {
    voided = true;
  }

  String discountId() {
    return discountId;
  }

  boolean hasSpentUse() {
    return spentUse;
  }

  RedemptionView view() {
    return new RedemptionView(
        id(),
        "redemption",
        createdAt(),
        livemode(),
        couponId,
        promotionCodeId,
        discountId,
        customerId,
        subscriptionId,
        invoiceId,
        amountAtom,
        new CurrencyCode(currency),
        voided);
  }
}
