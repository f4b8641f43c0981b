package dev.dunlin.payment.refund;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.IntentStatus;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.payment.restore.References;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.work.Dispatch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Min;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Refunds a payment on request, and cancels a refund that has not gone through. */
@Stateless
@TransactionAttribute(MANDATORY)
public class RefundService {
  /**
   * The body of a refund. An intent wins over a charge, and that over an invoice. Without an
   * amount, all that is left goes back.
   */
  public record NewRefund(
      @Nullable String paymentIntentId,
      @Nullable String chargeId,
      @Nullable String invoiceId,
      @Min(1) @Nullable Long amountAtom,
      @Nullable CurrencyCode currency,
      @Nullable RefundReason reason,
      @Nullable Boolean refundedOutOfBand,
      @Nullable ObjectNode metadata) {}

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject Refunds refunds;
  @Inject RefundCalls calls;
  @Inject RefundCeiling ceiling;
  @Inject RefundRecovery recovery;
  @Inject Clearances clearances;

  public RefundView create(NewRefund request) {
    Charge charge = lockCharge(request);
    ChargeView taken = charge.view();
    if (request.currency() != null && !request.currency().equals(taken.currency())) {
      throw Refusal.invalid("currency", "must be the charge's, " + taken.currency());
    }
    // A refund of an invoice gives back only what paid it.
    boolean namesInvoice = request.paymentIntentId() == null && request.chargeId() == null;
    long balance = namesInvoice ? 0 : refunds.balanceFor(charge);
    long amount = RefundAmounts.requested(request.amountAtom(), left(charge, balance));
    Refund refund =
        new Refund(
            account.stamp(),
            charge.view(),
            amount,
            requireNonNullElse(request.reason(), RefundReason.MANUAL),
            request.metadata());
    refund.drawOnSurplus(RefundAmounts.fromSurplus(amount, charge, balance));
    return Boolean.TRUE.equals(request.refundedOutOfBand())
        ? refunds.recordOutOfBand(refund, null)
        : refunds.begin(refund, References.ofRefundByRequest(charge), Dispatch.INLINE);
  }

  /** What a refund of this charge could still give back. It takes no lock. */
  public long leftToRefund(String chargeId) {
    Charge charge = entities.get(Charge.class, chargeId);
    return charge.status() == ChargeStatus.SUCCEEDED ? left(charge, refunds.balanceFor(charge)) : 0;
  }

  /** It is cancelled only once the processor says so; see {@link #cancelled}. */
  public RefundView cancel(String id) {
    RefundView refund = entities.get(Refund.class, id).view();
    if (!refund.status().isOpen()) {
      throw Refusal.wrongState("refund", refund.status(), "be cancelled");
    }
    CallContext context = UnitOfWork.current().context();
    UnitOfWork.current()
        .afterCommit(
            () -> {
              recovery.ask(context, List.of(id), Occasion.CANCELLATION);
              calls.cancel(context, id);
            });
    return refund;
  }

  /** Lets a person send a refund that has been held since a restore. */
  public RefundView release(String id) {
    Refund refund = locks.lockOwnerOf(Refund.class, id, null);
    clearances.release(
        RefundRecovery.KIND,
        refund,
        entities.referred(Charge.class, refund.chargeId()).processorId());
    CallContext context = UnitOfWork.current().context();
    UnitOfWork.current().afterCommit(() -> calls.examine(context, List.of(id)));
    return refund.view();
  }

  public boolean isHeld(String id) {
    return entities.get(Refund.class, id).waitsForAPerson();
  }

  /** The refund once the processor has been asked to cancel it; a refusal if it has not. */
  public RefundView cancelled(String id) {
    RefundView refund = entities.get(Refund.class, id).view();
    if (refund.status() != RefundStatus.CANCELLED) {
      throw Refusal.conflict(
              "refund_not_cancelled",
              "The processor did not cancel the refund, which is "
                  + Json.name(refund.status())
                  + ".")
          .with("status", refund.status());
    }
    return refund;
  }

  private long left(Charge charge, long balance) {
    return Math.min(
        charge.refundable(),
        charge.surplusLeft(balance) + Refunds.refundable(charge, ceiling::leftToRefund));
  }

  private Charge lockCharge(NewRefund request) {
    if (request.paymentIntentId() == null && request.chargeId() != null) {
      Charge charge = locks.lockOwnerOf(Charge.class, request.chargeId(), "charge_id");
      if (charge.status() != ChargeStatus.SUCCEEDED) {
        throw Refusal.wrongState("charge", charge.status(), "be refunded");
      }
      return charge;
    }
    PaymentIntentView intent = lockIntent(request).view();
    if (intent.status() != IntentStatus.SUCCEEDED) {
      throw Refusal.wrongState("payment", intent.status(), "be refunded");
    }
    return entities.referred(Charge.class, requireNonNull(intent.latestChargeId()));
  }

  private PaymentIntent lockIntent(NewRefund request) {
    if (request.paymentIntentId() != null) {
      return locks.lockOwnerOf(PaymentIntent.class, request.paymentIntentId(), "payment_intent_id");
    }
    String invoiceId = request.invoiceId();
    if (invoiceId == null) {
      throw Refusal.invalid("payment_intent_id", "or invoice_id is required");
    }
    sql.flushEntities();
    String intentId =
        sql.first(
                "select coalesce(intent_id, '') from invoice where id = ? and account_id = ?",
                row -> row.getString(1),
                invoiceId,
                account.id())
            .orElseThrow(() -> Refusal.notFound("invoice", invoiceId, "invoice_id"));
    if (intentId.isEmpty()) {
      throw Refusal.conflict(
          "invoice_not_charged", "No charge has paid this invoice, so there is nothing to refund.");
    }
    return locks.lockOwnerOf(PaymentIntent.class, intentId, null);
  }
}
