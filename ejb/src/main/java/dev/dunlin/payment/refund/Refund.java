package dev.dunlin.payment.refund;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.restore.Movement;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Money given back from one charge. It is stored, as pending, before it is sent. */
@Entity
@Table(name = "refund")
public class Refund extends Movement {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "invoice_id")
  private @Nullable String invoiceId;

  @Column(name = "intent_id")
  private String intentId;

  @Column(name = "charge_id")
  private String chargeId;

  @Column(name = "amount_atom")
  private long amountAtom;

  /** The part that comes out of its charge's surplus, and so out of the customer's balance. */
  @Column(name = "surplus_atom")
  private long surplusAtom;

  private String currency;

  @Enumerated(EnumType.STRING)
  private RefundStatus status;

  @Enumerated(EnumType.STRING)
  private RefundReason reason;

  @Column(name = "out_of_band")
  private boolean outOfBand;

  @Column(name = "unanswered_calls")
  private int unansweredCalls;

  private @Nullable String reference;

  @Column(name = "failure_code")
  private @Nullable String failureCode;

  @Column(name = "processed_at")
  private @Nullable Instant processedAt;

  private @Nullable String metadata;

  /** It was entered from the processor's list after a restore, with no request for it. */
  private boolean recovered;

  protected Refund() {}

  public Refund(
      CreationStamp stamp,
      ChargeView charge,
      long amountAtom,
      RefundReason reason,
      @Nullable ObjectNode metadata) {
    super("re", stamp);
    this.customerId = charge.customerId();
    this.invoiceId = charge.invoiceId();
    this.intentId = charge.paymentIntentId();
    this.chargeId = charge.id();
    this.amountAtom = amountAtom;
    this.currency = charge.currency().code();
    this.status = RefundStatus.PENDING;
    this.reason = reason;
    this.metadata = Json.writeNullable(metadata);
  }

  void drawOnSurplus(long atoms) {
    surplusAtom = atoms;
  }

  /** The part that gives back what was paid of the debt. */
  long ofPayment() {
    return amountAtom - surplusAtom;
  }

  /** Whether the charge still has this much, after its other refunds. */
  boolean fitsIn(Charge charge) {
    return surplusAtom <= charge.surplusKept() && ofPayment() <= charge.paymentKept();
  }

  /** From now on it stands for that refund, whose outcome is still to be applied. */
  void adopt(Gateway.Found found) {
    takeKey(found.key());
    reference = found.outcome().reference();
  }

  void recoverFrom(Gateway.Found found) {
    adopt(found);
    recovered = true;
  }

  boolean isRecovered() {
    return recovered;
  }

  boolean standsFor(Gateway.Found found) {
    return found.key().equals(id())
        || found.key().equals(key())
        || (reference != null && reference.equals(found.outcome().reference()));
  }

  /** For an answer about its reference, which is no outcome of its own. */
  void answered() {
    unansweredCalls = 0;
  }

  long amountAtom() {
    return amountAtom;
  }

  /** It was made without Dunlin, so there is nothing to send or to ask about. */
  public void doneElsewhere(@Nullable String processorReference) {
    outOfBand = true;
    reference = processorReference;
    status = RefundStatus.SUCCEEDED;
    processedAt = createdAt();
  }

  /**
   * A refund that has succeeded can still fail, as when the card has been closed. One that has
   * failed can have gone through all the same.
   */
  void apply(Outcome outcome, Instant now) {
    heard(outcome);
    RefundStatus next = next(outcome);
    if (!status.isOpen()
        && (next.isOpen() || next.hasFallenThrough() == status.hasFallenThrough())) {
      return;
    }
    unansweredCalls = outcome instanceof Outcome.Unknown ? unansweredCalls + 1 : 0;
    reference = outcome.reference() == null ? reference : outcome.reference();
    status = next;
    failureCode = next == RefundStatus.FAILED ? ((Outcome.Failed) outcome).code() : null;
    processedAt = next.isOpen() ? null : now;
  }

  private RefundStatus next(Outcome outcome) {
    if (outcome instanceof Outcome.Succeeded) {
      return RefundStatus.SUCCEEDED;
    }
    if (outcome instanceof Outcome.Failed failed) {
      return failed.code().equals(Outcome.CANCELLED) ? RefundStatus.CANCELLED : RefundStatus.FAILED;
    }
    if (outcome instanceof Outcome.RequiresAction) {
      return RefundStatus.REQUIRES_ACTION;
    }
    return outcome instanceof Outcome.Pending ? RefundStatus.PENDING : status;
  }

  /** Brings the charge's sums from the status that this refund had, if any, to the one it has. */
  void countOn(Charge charge, @Nullable RefundStatus was) {
    if (was != null) {
      count(charge, -1, was);
    }
    count(charge, 1, status);
  }

  private void count(Charge charge, int sign, RefundStatus as) {
    long atoms = sign * amountAtom;
    charge.countRefunds(as.isOpen() ? atoms : 0, as == RefundStatus.SUCCEEDED ? atoms : 0);
    charge.claimSurplus(as.hasFallenThrough() ? 0 : sign * surplusAtom);
  }

  /** Whether a person has recorded it, with this amount, and no processor has reported it yet. */
  public boolean isRecordedByHand(long atoms) {
    return outOfBand && reference == null && amountAtom == atoms;
  }

  RefundStatus status() {
    return status;
  }

  @Override
  public String customerId() {
    return customerId;
  }

  String chargeId() {
    return chargeId;
  }

  @Override
  public int unansweredCalls() {
    return unansweredCalls;
  }

  Gateway.RefundCall call(Charge charge) {
    return new Gateway.RefundCall(
        key(),
        charge.key(),
        requireNonNull(charge.view().processorChargeId()),
        amountAtom,
        new CurrencyCode(currency),
        firstSentAt(),
        reference,
        callReference());
  }

  public RefundView view() {
    String failureMessage =
        failureCode == null
            ? null
            : "The processor refused the refund: " + failureCode.replace('_', ' ') + ".";
    return new RefundView(
        id(),
        "refund",
        createdAt(),
        livemode(),
        accountId(),
        customerId,
        invoiceId,
        intentId,
        chargeId,
        amountAtom,
        new CurrencyCode(currency),
        status,
        reason,
        outOfBand,
        status == RefundStatus.PENDING ? null : reference,
        failureCode,
        failureMessage,
        processedAt,
        requireNonNullElse(processedAt, createdAt()),
        Json.object(metadata));
  }
}
