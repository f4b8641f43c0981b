package dev.dunlin.invoice;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.discount.Discount;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What decides an invoice's discount and tax, beside its customer's coupon. */
@Embeddable
public class InvoiceTerms {
  @Column(name = "coupon_id")
  private @Nullable String couponId;

  @Column(name = "discount_id")
  private @Nullable String discountId;

  /** A copy, so that finalizing a batch need not load its subscriptions. */
  @Column(name = "subscription_discount_id")
  private @Nullable String subscriptionDiscountId;

  @Column(name = "tax_rate_ids")
  private @Nullable String taxRateIds;

  @Column(name = "tax_exempt")
  @Enumerated(EnumType.STRING)
  private TaxExemption exemption = TaxExemption.NONE;

  /** Its discounts are redeemed, and can no longer change. */
  @Column(name = "pricing_fixed")
  private boolean fixed;

  public void discountWith(@Nullable Discount own) {
    couponId = own == null ? null : own.couponId();
    discountId = own == null ? null : own.id();
  }

  public void inherit(@Nullable String ofSubscription) {
    subscriptionDiscountId = ofSubscription;
  }

  public void taxAt(List<String> rateIds) {
    taxRateIds = rateIds.isEmpty() ? null : Json.write(rateIds);
  }

  public void exempt(TaxExemption customers) {
    exemption = customers;
  }

  public void freeze() {
    fixed = true;
  }

  public @Nullable String couponId() {
    return couponId;
  }

  public @Nullable String discountId() {
    return discountId;
  }

  public @Nullable String subscriptionDiscountId() {
    return subscriptionDiscountId;
  }

  public List<String> taxRateIds() {
    return taxRateIds == null ? List.of() : Json.readList(taxRateIds, String[].class);
  }

  public TaxExemption exemption() {
    return exemption;
  }

  public boolean isFrozen() {
    return fixed;
  }
}
