package dev.dunlin.discount.coupon;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;

/** Keeps the counts of coupons exact. Their locks come after customers' and before the counters. */
@ApplicationScoped
public class CouponCounts {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  public void lock(Collection<String> couponIds) {
    entities.lockAll(Coupon.class, couponIds);
  }

  public void lock(PromotionCode code) {
    lock(List.of(code.couponId()));
    // Locked too, since a change of its status or metadata writes its whole row.
    entities.lockAll(PromotionCode.class, List.of(code.id()));
  }

  /** Only a change of status is announced. */
  public void count(Coupon coupon, int redemptions) {
    CouponView before = coupon.view(account.now());
    coupon.count(redemptions);
    if (coupon.status(account.now()) != before.status()) {
      events.changed(EventType.COUPON_UPDATED, before, coupon.view(account.now()));
    }
  }

  public void count(PromotionCode code) {
    PromotionCodeView before = code.view(account.now());
    code.count();
    if (code.status(account.now()) != before.status()) {
      events.changed(EventType.PROMOTION_CODE_UPDATED, before, code.view(account.now()));
    }
  }
}
