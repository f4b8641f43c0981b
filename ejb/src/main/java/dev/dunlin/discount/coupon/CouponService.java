package dev.dunlin.discount.coupon;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.Product;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes and deletes coupons. */
@Stateless
@TransactionAttribute(MANDATORY)
public class CouponService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  public CouponView create(NewCoupon request) {
    request.check(account.now());
    List<String> productIds = requireNonNullElse(request.productIds(), List.of());
    for (int i = 0; i < productIds.size(); i++) {
      entities.get(Product.class, productIds.get(i), "product_ids[" + i + "]");
    }
    return events.created(
        EventType.COUPON_CREATED, view(entities.add(new Coupon(account.stamp(), request))));
  }

  public CouponView get(String id) {
    return view(entities.get(Coupon.class, id));
  }

  public Page<CouponView> list(@Nullable CouponStatus status, PageRequest page) {
    Where all = new Where().and("not deleted");
    Where where = status == null ? all : status.select(all, "redeem_by", account.now());
    return entities.page(Coupon.class, where, page).map(this::view);
  }

  public CouponView update(String id, Patch<CouponDetails> patch) {
    Coupon coupon = entities.lock(Coupon.class, id, null);
    CouponView before = view(coupon);
    coupon.describe(patch.applyTo(coupon.details(account.now())), account.now());
    return events.changedIfDifferent(EventType.COUPON_UPDATED, before, view(coupon));
  }

  /** The discounts that it has given run on. */
  public Deleted delete(String id) {
    Coupon coupon = entities.lock(Coupon.class, id, null);
    coupon.delete();
    return Deleted.of(events.changed(EventType.COUPON_DELETED, view(coupon), view(coupon)));
  }

  private CouponView view(Coupon coupon) {
    return coupon.view(account.now());
  }
}
