package dev.dunlin.discount;

import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponCounts;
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

/** Applies {@link DiscountRules} to invoices, and records each use of a discount. */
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

  public boolean applies(
      Discount discount, CurrencyCode currency, DiscountPeriod period, List<DiscountPeriod> ahead) {
    return DiscountRules.applies(discount, couponOf(discount), currency, period, ahead);
  }

  public boolean reachesProrations(Discount discount) {
    return DiscountRules.reachesProrations(discount, couponOf(discount));
  }

  /** Call {@link #lock} first. */
  public void redeem(DiscountUse use) {
    Discount discount = entities.referred(Discount.class, use.discountId());
    Coupon coupon = couponOf(discount);
    DiscountRemainder before = discount.remainder();
    discount.leave(DiscountRules.afterUse(discount, coupon, use));
    boolean spendsUse = !discount.remainder().equals(before);
    events.created(
        EventType.COUPON_REDEEMED,
        entities.add(new Redemption(account.stamp(), discount, use, spendsUse)).view());
    if (coupon.countsInvoices()) {
      counts.count(coupon, 1);
    }
  }

  public boolean hasRunOut(Discount discount, DiscountPeriod period) {
    return DiscountRules.hasRunOut(discount, couponOf(discount), period);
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
      if (redemption.hasSpentUse()) {
        discount.leave(DiscountRules.afterVoid(discount, coupon, () -> isRedeemed(discount)));
      }
      if (DiscountRules.revives(discount, () -> isReplaced(discount))) {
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
