package dev.dunlin.discount;

import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponCounts;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.discount.coupon.DiscountType;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;

/** Decides whether a discount reaches an invoice, and keeps count of those that it has. */
@ApplicationScoped
public class Redemptions {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject CouponCounts counts;
  @Inject Discounts discounts;
  @Inject EventLog events;

  /** Loads a batch's discounts and their coupons in two queries; in none, if it has none. */
  public List<Coupon> load(Collection<String> discountIds) {
    return entities.all(
        Coupon.class,
        entities.all(Discount.class, discountIds).stream()
            .map(Discount::couponId)
            .distinct()
            .toList());
  }

  /** As {@link #load}, and locks the coupons whose count redeeming them would change. */
  public void lock(Collection<String> discountIds) {
    counts.lock(load(discountIds).stream().filter(Coupon::countsInvoices).map(Coupon::id).toList());
  }

  public Coupon couponOf(Discount discount) {
    return entities.referred(Coupon.class, discount.couponId());
  }

  /** Whether it applies to an invoice, once it has been used on those that are ahead of that. */
  public boolean applies(
      Discount discount, CurrencyCode currency, DiscountPeriod period, List<DiscountPeriod> ahead) {
    Coupon coupon = couponOf(discount);
    DiscountRemainder remainder = discount.remainder();
    for (DiscountPeriod earlier : ahead) {
      remainder = discount.after(remainder, earlier, coupon);
    }
    CouponValue value = coupon.value();
    return discount.isActive()
        && value.type() != DiscountType.TRIAL_EXTENSION
        && value.suits(currency)
        && remainder.covers(period)
        && !(coupon.countsInvoices() && coupon.isDepleted());
  }

  /** A proration's discount is fixed before its invoice exists, so it must spend nothing. */
  public boolean reachesProrations(Discount discount) {
    Coupon coupon = couponOf(discount);
    return !discount.isForOnce(coupon) && !coupon.limitsInvoices();
  }

  /** Call {@link #lock} first. */
  public void redeem(DiscountUse use) {
    Discount discount = entities.referred(Discount.class, use.discountId());
    Coupon coupon = couponOf(discount);
    DiscountRemainder before = discount.remainder();
    if (!use.onlyProrations()) {
      discount.leave(discount.after(before, use.period(), coupon));
    }
    boolean spendsUse = !discount.remainder().equals(before);
    events.created(
        EventType.COUPON_REDEEMED,
        entities.add(new Redemption(account.stamp(), discount, use, spendsUse)).view());
    if (coupon.countsInvoices()) {
      counts.count(coupon, 1);
    }
  }

  /** Whether nothing from an invoice on, that one included, could still get the discount. */
  public boolean hasRunOut(Discount discount, DiscountPeriod period) {
    Coupon coupon = couponOf(discount);
    DiscountPeriod withinIt = new DiscountPeriod(period.period(), false);
    return discount.isActive()
        && (!discount.remainder().covers(withinIt)
            || (coupon.countsInvoices() && coupon.isDepleted()));
  }

  public void end(Collection<Discount> runOut) {
    discounts.move(runOut, DiscountStatus.ENDED);
  }

  /** A void invoice gives back what it used of its discounts and of their coupons' limits. */
  public void release(String invoiceId) {
    List<Redemption> redemptions =
        entities.list(Redemption.class, new Where().is("invoice_id", invoiceId));
    lock(redemptions.stream().map(Redemption::discountId).toList());
    for (Redemption redemption : redemptions) {
      redemption.markVoid();
      Discount discount = entities.referred(Discount.class, redemption.discountId());
      Coupon coupon = couponOf(discount);
      if (coupon.countsInvoices()) {
        counts.count(coupon, -1);
      }
      // Months that have begun to count go on, if another invoice has had the discount since.
      if (redemption.hasSpentUse() && (coupon.months() == null || !isRedeemed(discount))) {
        discount.leave(discount.remainder().undone());
      }
      if (discount.status() == DiscountStatus.ENDED
          && discount.scope() != DiscountScope.INVOICE
          && !discount.remainder().isSpent()
          && !isReplaced(discount)) {
        discounts.move(List.of(discount), DiscountStatus.ACTIVE);
      }
    }
  }

  private boolean isRedeemed(Discount discount) {
    return !entities
        .list(
            Redemption.class,
            new Where()
                .is("customer_id", discount.customerId())
                .is("discount_id", discount.id())
                .and("not voided"))
        .isEmpty();
  }

  private boolean isReplaced(Discount discount) {
    return !entities
        .list(
            Discount.class,
            new Where()
                .is("customer_id", discount.customerId())
                .is("owner_id", discount.ownerId())
                .when("id > ?", discount.id()))
        .isEmpty();
  }
}
