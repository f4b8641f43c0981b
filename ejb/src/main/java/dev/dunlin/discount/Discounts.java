package dev.dunlin.discount;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerTermsChanged;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponChecker;
import dev.dunlin.discount.coupon.CouponCounts;
import dev.dunlin.discount.coupon.Ineligibility;
import dev.dunlin.discount.coupon.PromotionCode;
import dev.dunlin.discount.coupon.Purchase;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Attaches coupons, and ends the discounts that this makes. Hold the customer's lock. */
@ApplicationScoped
public class Discounts {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject CouponChecker checker;
  @Inject CouponCounts counts;
  @Inject EventLog events;
  @Inject Event<DiscountsChanged> moves;

  /** Locks and checks what a request asks for; empty if it asks for nothing. */
  public Optional<ApprovedCoupon> approve(
      @Nullable String couponId, @Nullable String typedCode, Purchase purchase) {
    boolean hasCoupon = couponId != null && !couponId.isEmpty();
    if (typedCode != null && !typedCode.isEmpty()) {
      if (hasCoupon) {
        throw Refusal.invalid("promotion_code", "cannot be combined with coupon_id");
      }
      PromotionCode code =
          checker
              .find(typedCode)
              .orElseThrow(() -> Ineligibility.CODE_NOT_FOUND.refusal("promotion_code"));
      counts.lock(code);
      return unless(
          checker.against(code, purchase),
          new ApprovedCoupon(
              entities.referred(Coupon.class, code.couponId()), code, "promotion_code"));
    }
    if (!hasCoupon) {
      return Optional.empty();
    }
    Coupon coupon = entities.get(Coupon.class, requireNonNull(couponId), "coupon_id");
    counts.lock(List.of(coupon.id()));
    return unless(checker.against(coupon, purchase), new ApprovedCoupon(coupon, null, "coupon_id"));
  }

  /**
   * A subscription's trial extension is used on the spot, so its discount has ended already. A code
   * that the customer has left unused on a lapsed order is not counted again: that discount moves.
   */
  public Discount attach(
      ApprovedCoupon approved, String customerId, DiscountScope scope, String ownerId) {
    DiscountRules.checkScope(approved, scope);
    Optional<Discount> unused =
        Optional.ofNullable(approved.code())
            .flatMap(code -> checker.unusedDiscountId(code, customerId))
            .map(id -> entities.referred(Discount.class, id));
    if (unused.isPresent()) {
      Discount moved = unused.get();
      DiscountView before = moved.view();
      moved.handTo(scope, ownerId, approved.coupon());
      spendTrialExtension(moved, approved);
      events.changed(EventType.DISCOUNT_UPDATED, before, moved.view());
      return moved;
    }
    if (!approved.coupon().countsInvoices()) {
      counts.count(approved.coupon(), 1);
    }
    if (approved.code() != null) {
      counts.count(approved.code());
    }
    ZoneId zone =
        requireNonNullElse(
            entities.referred(Customer.class, customerId).timeZone(),
            account.settings().timeZone());
    Discount discount =
        entities.add(new Discount(account.stamp(), approved, customerId, zone, scope, ownerId));
    spendTrialExtension(discount, approved);
    events.created(EventType.DISCOUNT_CREATED, discount.view());
    return discount;
  }

  /** What was left of it is lost. The caller takes it off its owner. */
  public void remove(@Nullable String discountId) {
    if (discountId != null) {
      Discount discount = entities.referred(Discount.class, discountId);
      if (discount.isActive()) {
        announce(discount, DiscountStatus.REMOVED);
      }
    }
  }

  /** The days that a customer's own coupon adds to the trial of a new subscription. */
  public int trialDaysOf(Customer customer, List<String> productIds) {
    String couponId = customer.couponId();
    return couponId == null
        ? 0
        : entities.referred(Coupon.class, couponId).value().trialDaysFor(productIds);
  }

  public void trialDaysUsed(Customer customer) {
    Discount discount = entities.referred(Discount.class, requireNonNull(customer.discountId()));
    if (discount.isForOnce(entities.referred(Coupon.class, discount.couponId()))) {
      discount.leave(discount.remainder().afterOnlyUse());
      move(List.of(discount), DiscountStatus.ENDED);
    }
  }

  /** Ends discounts or revives them, and has their owners follow. */
  void move(Collection<Discount> discounts, DiscountStatus next) {
    for (Discount discount : discounts) {
      announce(discount, next);
      if (discount.scope() == DiscountScope.CUSTOMER) {
        Customer customer = entities.referred(Customer.class, discount.customerId());
        CustomerView before = customer.view();
        customer.discountWith(
            discount.isActive() ? discount.couponId() : null,
            discount.isActive() ? discount.id() : null);
        events.changed(EventType.CUSTOMER_UPDATED, before, customer.view());
      }
    }
    List<Discount> ofSubscriptions =
        discounts.stream()
            .filter(discount -> discount.scope() == DiscountScope.SUBSCRIPTION)
            .toList();
    if (!ofSubscriptions.isEmpty()) {
      moves.fire(new DiscountsChanged(ofSubscriptions));
    }
  }

  /** Runs before the customer's drafts are priced again. */
  void follow(@Observes @Priority(Interceptor.Priority.APPLICATION) CustomerTermsChanged changed) {
    if (changed.couponChanged()) {
      Customer customer = changed.customer();
      remove(customer.discountId());
      String discountId =
          approve(customer.couponId(), null, new Purchase(customer.id(), null, null, null))
              .map(
                  approved ->
                      attach(approved, customer.id(), DiscountScope.CUSTOMER, customer.id()).id())
              .orElse(null);
      customer.discountWith(customer.couponId(), discountId);
    }
  }

  private static void spendTrialExtension(Discount discount, ApprovedCoupon approved) {
    if (approved.trialDays() > 0 && discount.scope() == DiscountScope.SUBSCRIPTION) {
      discount.leave(discount.remainder().afterOnlyUse());
      discount.moveTo(DiscountStatus.ENDED);
    }
  }

  private void announce(Discount discount, DiscountStatus next) {
    DiscountView before = discount.view();
    discount.moveTo(next);
    events.changed(
        discount.isActive() ? EventType.DISCOUNT_UPDATED : EventType.DISCOUNT_DELETED,
        before,
        discount.view());
  }

  private static Optional<ApprovedCoupon> unless(
      Optional<Ineligibility> obstacle, ApprovedCoupon approved) {
    if (obstacle.isPresent()) {
      throw obstacle.get().refusal(approved.param());
    }
    return Optional.of(approved);
  }
}
