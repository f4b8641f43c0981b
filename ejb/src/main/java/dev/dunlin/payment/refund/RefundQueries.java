package dev.dunlin.payment.refund;

import dev.dunlin.payment.PaymentFilter;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads refunds. */
@ApplicationScoped
public class RefundQueries {
  @Inject AccountEntities entities;
  @Inject PaymentQueries payments;

  public RefundView get(String id) {
    return entities.get(Refund.class, id).view();
  }

  public Page<RefundView> list(
      PaymentFilter filter,
      @Nullable String intentId,
      @Nullable RefundStatus status,
      PageRequest page) {
    return list(filter.where().is("intent_id", intentId).is("status", status), page);
  }

  public Page<RefundView> ofCharge(String chargeId, PageRequest page) {
    return list(new Where().is("charge_id", payments.charge(chargeId).id()), page);
  }

  public Page<RefundView> ofIntent(String intentId, PageRequest page) {
    return list(
        new Where()
            .when(
                "charge_id in (select id from charge where customer_id = ?)",
                payments.intent(intentId).customerId())
            .is("intent_id", intentId),
        page);
  }

  private Page<RefundView> list(Where where, PageRequest page) {
    return entities.page(Refund.class, where, page).map(Refund::view);
  }
}
