package dev.dunlin.discount;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;

/** Decides whether a discount reaches an invoice, and keeps count of those that it has. */
@ApplicationScoped
public class Redemptions {
  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject CouponCounts counts;
  @Inject Discounts discounts;
  @Inject EventLog events;

  /** Loads a batch's discounts and their coupons in two queries; in none, if it has none. */
  public List<Coupon> load(Collection<String> discountIds) {
    return rows.all(
        Coupon.class,
        rows.all(Discount.class, discountIds).stream().map(Discount::couponId).distinct().toList());
  }

  /** As {@link #load}, and locks the coupons whose count redeeming them would change. */
  public void lock(Collection<String> discountIds) {
    counts.lock(load(discountIds).stream().filter(Coupon::countsInvoices).map(Coupon::id).toList());
  }

  public Coupon couponOf(Discount discount) {
    return rows.referred(Coupon.class, discount.couponId());
  }

  /** Whether it applies to an invoice, once it has been used on those that are ahead of that. */
  public boolean applies(
      Discount discount, CurrencyCode currency, Occasion occasion, List<Occasion> ahead) {
    Coupon coupon = couponOf(discount);
    Remainder remainder = discount.remainder();
    for (Occasion earlier : ahead) {
      remainder = discount.after(remainder, earlier, coupon);
    }
    Offer offer = coupon.offer();
    return discount.isActive()
        && offer.type() != DiscountType.TRIAL_EXTENSION
        && offer.suits(currency)
        && remainder.covers(occasion)
        && !(coupon.countsInvoices() && coupon.isDepleted());
  }

  /** A proration's discount is fixed before its invoice exists, so it must spend nothing. */
  public boolean reachesProrations(Discount discount) {
    Coupon coupon = couponOf(discount);
    return !discount.isForOnce(coupon) && !coupon.limitsInvoices();
  }

  /** Call {@link #lock} first. */
  public void redeem(DiscountUse use) {
    Discount discount = rows.referred(Discount.class, use.discountId());
    Coupon coupon = couponOf(discount);
    Remainder before = discount.remainder();
    if (!use.onlyProrations()) {
      discount.leave(discount.after(before, use.occasion(), coupon));
    }
    boolean spendsUse = !discount.remainder().equals(before);
    events.created(
        EventType.COUPON_REDEEMED,
        rows.add(new Redemption(account.origin(), discount, use, spendsUse)).view());
    if (coupon.countsInvoices()) {
      counts.count(coupon, 1);
    }
  }

  /** Whether nothing from an invoice on, that one included, could still get the discount. */
  public boolean hasRunOut(Discount discount, Occasion occasion) {
    Coupon coupon = couponOf(discount);
    Occasion withinIt = new Occasion(occasion.period(), false);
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
        rows.list(Redemption.class, new Where().is("invoice_id", invoiceId));
    lock(redemptions.stream().map(Redemption::discountId).toList());
    for (Redemption redemption : redemptions) {
      redemption.markVoid();
      Discount discount = rows.referred(Discount.class, redemption.discountId());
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
    return !rows.list(
            Redemption.class,
            new Where()
                .is("customer_id", discount.customerId())
                .is("discount_id", discount.id())
                .and("not voided"))
        .isEmpty();
  }

  private boolean isReplaced(Discount discount) {
    return !rows.list(
            Discount.class,
            new Where()
                .is("customer_id", discount.customerId())
                .is("owner_id", discount.ownerId())
                .when("id > ?", discount.id()))
        .isEmpty();
  }
}
