package dev.dunlin.discount.coupon;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a coupon or a code can be used, for validating and for attaching alike. */
@ApplicationScoped
public class CouponRules {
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
    CurrencyCode currency = purchase.currency();
    return switch (coupon.isDeleted() ? CouponStatus.INACTIVE : coupon.status(account.now())) {
      case INACTIVE -> Optional.of(Ineligibility.COUPON_INACTIVE);
      case DEPLETED -> Optional.of(Ineligibility.COUPON_DEPLETED);
      case EXPIRED -> Optional.of(Ineligibility.COUPON_EXPIRED);
      case ACTIVE ->
          currency == null || coupon.value().suits(currency)
              ? Optional.empty()
              : Optional.of(Ineligibility.CURRENCY_MISMATCH);
    };
  }

  public Optional<Ineligibility> against(PromotionCode code, Purchase purchase) {
    Coupon coupon = entities.referred(Coupon.class, code.couponId());
    return switch (code.status(account.now())) {
      case INACTIVE -> Optional.of(Ineligibility.CODE_INACTIVE);
      case DEPLETED -> Optional.of(Ineligibility.CODE_DEPLETED);
      case EXPIRED -> Optional.of(Ineligibility.CODE_EXPIRED);
      case ACTIVE ->
          against(coupon, purchase)
              .or(
                  () ->
                      Optional.ofNullable(
                          restriction(code.view(account.now()), coupon.value(), purchase)));
    };
  }

  private @Nullable Ineligibility restriction(
      PromotionCodeView code, CouponValue value, Purchase purchase) {
    if (code.currency() != null
        && purchase.currency() != null
        && !code.currency().equals(purchase.currency())) {
      return Ineligibility.CURRENCY_MISMATCH;
    }
    if (code.minimumAmountAtom() != null
        && purchase.amountAtom() != null
        && purchase.amountAtom() < code.minimumAmountAtom()) {
      return Ineligibility.MINIMUM_AMOUNT_NOT_MET;
    }
    if (!value.productIds().isEmpty()
        && purchase.productIds() != null
        && purchase.productIds().stream().noneMatch(value::isFor)) {
      return Ineligibility.PRODUCT_NOT_ELIGIBLE;
    }
    return code.firstTimeOnly() && purchase.customerId() != null && hasBought(purchase.customerId())
        ? Ineligibility.NOT_FIRST_TIME
        : null;
  }

  /**
   * A first-time code that they have used counts too, since it may have made the purchase free. A
   * sign-up whose payment failed does not, so that they can try again.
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
                             where id = owner_id and status in ('INCOMPLETE', 'INCOMPLETE_EXPIRED')))
            """,
            row -> row.getBoolean(1),
            customerId,
            customerId,
            customerId)
        .orElseThrow();
  }
}
