package dev.dunlin.discount;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;

/** Keeps the counts of coupons exact. Their locks come after customers' and before the counters. */
@ApplicationScoped
public class CouponCounts {
  @PersistenceContext EntityManager entities;
  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  /** The transaction may have read them before, so they are read again under the lock. */
  void lock(Collection<String> couponIds) {
    if (!couponIds.isEmpty()) {
      rows.lockAll(Coupon.class, couponIds).forEach(entities::refresh);
    }
  }

  void lock(PromotionCode code) {
    lock(List.of(code.couponId()));
    // Locked too, since a change of its status or metadata writes its whole row.
    rows.lockAll(PromotionCode.class, List.of(code.id())).forEach(entities::refresh);
  }

  /** Only a change of status is announced. */
  void count(Coupon coupon, int redemptions) {
    CouponView before = coupon.view(account.now());
    coupon.count(redemptions);
    if (coupon.status(account.now()) != before.status()) {
      events.changed(EventType.COUPON_UPDATED, before, coupon.view(account.now()));
    }
  }

  void count(PromotionCode code) {
    PromotionCodeView before = code.view(account.now());
    code.count();
    if (code.status(account.now()) != before.status()) {
      events.changed(EventType.PROMOTION_CODE_UPDATED, before, code.view(account.now()));
    }
  }
}
