package dev.dunlin.payment;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.restore.Movement;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One attempt to take money. It is stored, with its outcome unknown, before it is sent. */
@Entity
@Table(name = "charge")
public class Charge extends Movement {
  /** The failure code of a charge that the customer did not confirm in time. */
  public static final String ACTION_EXPIRED = "authentication_expired";

  /** The failure code of a hold that was not captured in time. */
  public static final String AUTHORIZATION_EXPIRED = "authorization_expired";

  private static final Duration ACTION_WINDOW = Duration.ofHours(23);
  private static final Duration CAPTURE_WINDOW = Duration.ofDays(7);

  @Column(name = "customer_id", updatable = false)
  private String customerId;

  @Column(name = "invoice_id", updatable = false)
  private @Nullable String invoiceId;

  @Column(name = "intent_id", updatable = false)
  private String intentId;

  @Column(name = "payment_method_id", updatable = false)
  private String paymentMethodId;

  @Column(name = "processor_id", updatable = false)
  private String processorId;

  @Enumerated(EnumType.STRING)
  private ChargeStatus status;

  @Column(name = "amount_atom")
  private long amountAtom;

  @Column(updatable = false)
  private String currency;

  @Column(name = "manual_capture", updatable = false)
  private boolean manualCapture;

  /** What a capture has asked for. It is stored before it is sent, like the charge itself. */
  @Column(name = "capture_atom")
  private @Nullable Long captureAtom;

  /** Calls in a row that told nothing. */
  @Column(name = "unanswered_calls")
  private int unansweredCalls;

  @Column(name = "failure_code")
  private @Nullable String failureCode;

  @Column(name = "hard_decline")
  private boolean hardDecline;

  @Column(name = "action_url")
  private @Nullable String actionUrl;

  /** All of it is surplus. It is stored for the constraint that a debt is charged once. */
  private boolean surplus;

  /** What its debt did not ask for, which went to the customer's balance. */
  @Column(name = "surplus_atom")
  private long surplusAtom;

  /** The part of its refunds, made or on their way, that comes out of the surplus. */
  @Column(name = "surplus_claimed_atom")
  private long surplusClaimedAtom;

  @Column(name = "mandate_id")
  private @Nullable String mandateId;

  /** Its debt is no longer being collected, so it is stopped rather than sent. */
  private boolean abandoned;

  @Column(name = "disputed_atom")
  private long disputedAtom;

  /** The part of what is disputed that comes out of the surplus. */
  @Column(name = "surplus_disputed_atom")
  private long surplusDisputedAtom;

  private @Nullable String reference;

  @Column(name = "refunded_atom")
  private long refundedAtom;

  @Column(name = "refunding_atom")
  private long refundingAtom;

  /** How often it has failed after it had succeeded. */
  @Column(name = "return_count")
  private int returnCount;

  protected Charge() {}

  Charge(CreationStamp stamp, PaymentIntentView intent, String methodId, String processorId) {
    super("ch", stamp);
    customerId = intent.customerId();
    invoiceId = intent.invoiceId();
    intentId = intent.id();
    paymentMethodId = methodId;
    this.processorId = processorId;
    status = ChargeStatus.PENDING;
    amountAtom = intent.amountAtom();
    currency = intent.currency().code();
    manualCapture = intent.captureMethod() == CaptureMethod.MANUAL;
  }

  /** A final charge accepts only a late success. A late failure is for {@link #markReturned}. */
  public boolean accepts(Outcome outcome) {
    return !status.isFinal()
        || (status == ChargeStatus.FAILED && outcome instanceof Outcome.Succeeded);
  }

  /** For an outcome that it {@link #accepts}. */
  public void apply(Outcome outcome) {
    heard(outcome);
    unansweredCalls = outcome instanceof Outcome.Unknown ? unansweredCalls + 1 : 0;
    reference = outcome.reference() == null ? reference : outcome.reference();
    if (outcome instanceof Outcome.Succeeded) {
      become(ChargeStatus.SUCCEEDED);
    } else if (outcome instanceof Outcome.Failed failed) {
      become(ChargeStatus.FAILED);
      failureCode = failed.code();
      hardDecline = failed.isHardDecline();
    } else if (outcome instanceof Outcome.Authorized) {
      become(ChargeStatus.AUTHORIZED);
    } else if (status != ChargeStatus.AUTHORIZED && !(outcome instanceof Outcome.Unknown)) {
      // An answer that was overtaken by the authorization does not undo it.
      become(
          outcome instanceof Outcome.Pending ? ChargeStatus.PENDING : ChargeStatus.REQUIRES_ACTION);
      actionUrl = outcome instanceof Outcome.RequiresAction action ? action.actionUrl() : null;
    }
  }

  /** From now on it stands for that payment, whose outcome is still to be applied. */
  public void adopt(Gateway.Found found) {
    takeKey(found.key());
    reference = found.outcome().reference();
    if (found.outcome() instanceof Outcome.Succeeded) {
      amountAtom = Math.max(amountAtom, found.amountAtom());
    }
  }

  /** For a capture that a restore has lost, which may have been of a part. */
  public void followCapture(Outcome outcome) {
    if (manualCapture
        && outcome instanceof Outcome.Succeeded taken
        && taken.amountAtom() != null
        && taken.amountAtom() > 0
        && taken.amountAtom() <= amountAtom) {
      captureAtom = taken.amountAtom();
    }
  }

  /** For an answer about its reference, which is no outcome of its own. */
  public void answered() {
    unansweredCalls = 0;
  }

  public boolean isCapturedByHand() {
    return manualCapture;
  }

  /** It had succeeded, and all of its money has gone back to the payer. */
  public void markReturned(Outcome.Failed failure) {
    keepAsSurplus(0);
    apply(failure);
    returnCount++;
  }

  public int returnCount() {
    return returnCount;
  }

  private void become(ChargeStatus next) {
    status = next;
    failureCode = null;
    hardDecline = false;
    actionUrl = null;
  }

  public void countAgainst(@Nullable String mandate) {
    mandateId = mandate;
  }

  public @Nullable String mandateId() {
    return mandateId;
  }

  /** Moves part of its surplus to its debt. */
  public void allocateFromSurplus(long atoms) {
    keepAsSurplus(surplusAtom - atoms);
  }

  public void keepAsSurplus(long atoms) {
    surplusAtom = atoms;
    surplus = atoms == captured();
  }

  public void abandon() {
    abandoned = true;
  }

  public boolean isAbandoned() {
    return abandoned;
  }

  /** The bank has taken this much back, or may. */
  public void dispute(long atoms, long ofSurplus) {
    disputedAtom = atoms;
    surplusDisputedAtom = ofSurplus;
  }

  public void askCapture(long atoms) {
    requireNoCapture();
    captureAtom = atoms;
  }

  public void requireNoCapture() {
    if (captureAtom != null) {
      throw Refusal.conflict(
          "capture_in_flight", "A capture of this payment is in flight. Wait for its outcome.");
    }
  }

  /** How much to capture as soon as it is authorized; null to leave it held. */
  public @Nullable Long captureWanted() {
    return manualCapture ? captureAtom : Long.valueOf(amountAtom);
  }

  /** When it is given up on, if it still waits for the customer or for a capture. */
  public @Nullable Instant expiresAt() {
    if (status == ChargeStatus.REQUIRES_ACTION) {
      return createdAt().plus(ACTION_WINDOW);
    }
    return status == ChargeStatus.AUTHORIZED && captureWanted() == null
        ? createdAt().plus(CAPTURE_WINDOW)
        : null;
  }

  public long captured() {
    return status == ChargeStatus.SUCCEEDED ? requireNonNullElse(captureAtom, amountAtom) : 0;
  }

  /** What was taken, less the refunds that have succeeded or still may. */
  public long kept() {
    return captured() - refundedAtom - refundingAtom;
  }

  public long refundable() {
    return Math.max(0, kept() - disputedAtom);
  }

  /** Its surplus, less the refunds and disputes of that. */
  public long surplusKept() {
    return surplusAtom - surplusClaimedAtom - surplusDisputedAtom;
  }

  /** Its surplus can go back only as far as it is still in the customer's balance. */
  public long surplusLeft(long balance) {
    return Math.max(0, Math.min(surplusKept(), balance));
  }

  /** What it has paid of its debt, less the refunds of that. */
  public long paymentKept() {
    return kept() - (surplusAtom - surplusClaimedAtom);
  }

  /**
   * How much of what it has paid of its debt has gone back or still may, by a refund or a dispute.
   */
  public long paymentClaimed() {
    long disputed = Math.min(disputedAtom - surplusDisputedAtom, captured() - surplusAtom);
    return refundedAtom + refundingAtom - surplusClaimedAtom + disputed;
  }

  /** A negative amount is that of a refund which has fallen through. */
  public void claimSurplus(long atoms) {
    surplusClaimedAtom += atoms;
  }

  /** Adds to what is on its way back and to what has gone back. Either may be negative. */
  public void countRefunds(long openAtoms, long succeededAtoms) {
    refundingAtom += openAtoms;
    refundedAtom += succeededAtoms;
  }

  public ChargeStatus status() {
    return status;
  }

  @Override
  public String customerId() {
    return customerId;
  }

  public String intentId() {
    return intentId;
  }

  public String paymentMethodId() {
    return paymentMethodId;
  }

  public String processorId() {
    return processorId;
  }

  @Override
  public int unansweredCalls() {
    return unansweredCalls;
  }

  public Gateway.ChargeCall call(String token) {
    return new Gateway.ChargeCall(
        key(),
        token,
        amountAtom,
        new CurrencyCode(currency),
        !manualCapture,
        firstSentAt(),
        reference,
        callReference());
  }

  public ChargeView view() {
    return new ChargeView(
        id(),
        "charge",
        createdAt(),
        livemode(),
        customerId,
        invoiceId,
        intentId,
        paymentMethodId,
        processorId,
        status,
        amountAtom,
        captured(),
        refundedAtom,
        new CurrencyCode(currency),
        failureCode,
        hardDecline,
        actionUrl,
        surplus,
        reference,
        surplusAtom);
  }
}
