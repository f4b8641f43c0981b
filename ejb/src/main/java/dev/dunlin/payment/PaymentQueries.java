package dev.dunlin.payment;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Where;
import dev.dunlin.processor.Notice;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads intents, charges, refunds and disputes. */
@ApplicationScoped
public class PaymentQueries {
  /** Whose payments to list. Each part is optional. */
  public record PaymentFilter(
      @Nullable String customerId, @Nullable String subscriptionId, @Nullable String invoiceId) {
    Where where() {
      return new Where()
          .is("customer_id", customerId)
          .is("invoice_id", invoiceId)
          .when("invoice_id in (select id from invoice where subscription_id = ?)", subscriptionId);
    }
  }

  @Inject Rows rows;

  public PaymentIntentView intent(String id) {
    return rows.get(PaymentIntent.class, id).view();
  }

  public Page<PaymentIntentView> intents(
      PaymentFilter filter, @Nullable IntentStatus status, PageRequest page) {
    return rows.page(PaymentIntent.class, filter.where().is("status", status), page)
        .map(PaymentIntent::view);
  }

  public ChargeView charge(String id) {
    return rows.get(Charge.class, id).view();
  }

  public Page<ChargeView> charges(
      PaymentFilter filter,
      @Nullable String intentId,
      @Nullable ChargeStatus status,
      PageRequest page) {
    Where where =
        filter
            .where()
            .when(
                "(customer_id, intent_id) = (select customer_id, id from payment_intent where id = ?)",
                intentId)
            .is("status", status);
    return rows.page(Charge.class, where, page).map(Charge::view);
  }

  public RefundView refund(String id) {
    return rows.get(Refund.class, id).view();
  }

  public Page<RefundView> refunds(
      PaymentFilter filter,
      @Nullable String intentId,
      @Nullable RefundStatus status,
      PageRequest page) {
    return refunds(filter.where().is("intent_id", intentId).is("status", status), page);
  }

  private Page<RefundView> refunds(Where where, PageRequest page) {
    return rows.page(Refund.class, where, page).map(Refund::view);
  }

  public Page<RefundView> refundsOfCharge(String chargeId, PageRequest page) {
    return refunds(new Where().is("charge_id", charge(chargeId).id()), page);
  }

  public Page<RefundView> refundsOfIntent(String intentId, PageRequest page) {
    return refunds(
        new Where()
            .when(
                "charge_id in (select id from charge where customer_id = ?)",
                intent(intentId).customerId())
            .is("intent_id", intentId),
        page);
  }

  public DisputeView dispute(String id) {
    return rows.get(Dispute.class, id).view();
  }

  public Page<DisputeView> disputes(
      PaymentFilter filter, Notice.@Nullable DisputeStatus status, PageRequest page) {
    return rows.page(Dispute.class, filter.where().is("status", status), page).map(Dispute::view);
  }
}
