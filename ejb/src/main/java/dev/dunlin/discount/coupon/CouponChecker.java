package dev.dunlin.discount.coupon;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** Looks up what {@link CouponRules} needs to know, and applies them. */
@ApplicationScoped
public class CouponChecker {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;

  public Optional<PromotionCode> find(String typed) {
    return entities
        .list(PromotionCode.class, new Where().is("lower_code", PromotionCode.lower(typed)))
        .stream()
        .findFirst();
  }

  public Optional<Ineligibility> against(Coupon coupon, Purchase purchase) {
    return CouponRules.against(coupon, purchase, account.now());
  }

  public Optional<Ineligibility> against(PromotionCode code, Purchase purchase) {
    Coupon coupon = entities.referred(Coupon.class, code.couponId());
    String customerId = purchase.customerId();
    boolean holdsUse = customerId != null && unusedDiscountId(code, customerId).isPresent();
    return CouponRules.against(code, coupon, purchase, account.now(), holdsUse, this::hasBought);
  }

  /** A discount that the customer got from the code, for an order that lapsed unpaid. */
  public Optional<String> unusedDiscountId(PromotionCode code, String customerId) {
    sql.flushEntities();
    return sql.first(
        """
        select id from discount
        where customer_id = ? and promotion_code_id = ?
          and (exists (select from subscription where id = owner_id and status = 'INCOMPLETE_EXPIRED')
            or exists (select from invoice where id = owner_id and status = 'VOID'))
          and not exists (select from redemption
                          where customer_id = discount.customer_id and discount_id = discount.id and not voided)
        order by id limit 1
        """,
        row -> row.getString(1),
        customerId,
        code.id());
  }

  /**
   * A first-time code that they have used counts too, since it may have made the purchase free. A
   * sign-up or an order whose payment failed does not, so that they can try again.
   */
  private boolean hasBought(String customerId) {
    sql.flushEntities();
    return sql.first(
            """
            select exists (select from charge where customer_id = ? and status <> 'FAILED')
                or exists (select from invoice where customer_id = ? and status = 'PAID' and total_atom > 0)
                or exists (select from discount join promotion_code on promotion_code.id = promotion_code_id
                           where customer_id = ? and first_time_only and not exists (
                             select from subscription
                             where id = owner_id and status in ('INCOMPLETE', 'INCOMPLETE_EXPIRED'))
                           and not exists (select from invoice where id = owner_id and status = 'VOID'))
            """,
            row -> row.getBoolean(1),
            customerId,
            customerId,
            customerId)
        .orElseThrow();
  }
}
