package dev.dunlin.payment;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.restore.Debt;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/**
 * One debt being collected. It is charged only while no charge of it is in flight or has succeeded.
 */
@Entity
@Table(name = "payment_intent")
public class PaymentIntent extends AccountEntity {
  @Column(name = "customer_id", updatable = false)
  private String customerId;

  @Column(name = "invoice_id", updatable = false)
  private @Nullable String invoiceId;

  @Enumerated(EnumType.STRING)
  private IntentStatus status;

  @Column(name = "amount_atom")
  private long amountAtom;

  @Column(name = "received_atom")
  private long receivedAtom;

  @Column(updatable = false)
  private String currency;

  @Column(name = "capture_method", updatable = false)
  @Enumerated(EnumType.STRING)
  private CaptureMethod captureMethod = CaptureMethod.AUTOMATIC;

  @Column(name = "latest_charge_id")
  private @Nullable String latestChargeId;

  @Column(name = "failure_code")
  private @Nullable String failureCode;

  @Column(name = "action_url")
  private @Nullable String actionUrl;

  @Column(updatable = false)
  private @Nullable String description;

  @Column(updatable = false)
  private @Nullable String metadata;

  @Column(name = "call_reference")
  private @Nullable String callReference;

  protected PaymentIntent() {}

  public PaymentIntent(
      CreationStamp stamp,
      String customerId,
      @Nullable String invoiceId,
      long amountAtom,
      CurrencyCode currency) {
    super("pi", stamp);
    this.customerId = customerId;
    this.invoiceId = invoiceId;
    this.status = IntentStatus.REQUIRES_PAYMENT_METHOD;
    this.amountAtom = amountAtom;
    this.currency = currency.code();
  }

  public PaymentIntent(CreationStamp stamp, NewPaymentIntent request) {
    this(stamp, request.customerId(), null, request.amountAtom(), request.currency());
    captureMethod = requireNonNullElse(request.captureMethod(), CaptureMethod.AUTOMATIC);
    description = request.description();
    metadata = Json.writeNullable(request.metadata());
  }

  /** For a one-time payment, before it is stored. */
  public void collectUnder(String reference) {
    callReference = reference;
  }

  public Debt asOneTimeDebt() {
    return new Debt(id(), requireNonNullElse(callReference, id()), null);
  }

  public Charge attempt(CreationStamp stamp, String methodId, String processorId) {
    if (!isChargeable()) {
      throw Refusal.wrongState("payment intent", status, "be charged");
    }
    Charge charge = new Charge(stamp, view(), methodId, processorId);
    latestChargeId = charge.id();
    status = IntentStatus.PROCESSING;
    failureCode = null;
    return charge;
  }

  /** A one-time payment ends when its hold expires, but an invoice stays owed. */
  public void follow(ChargeView charge) {
    latestChargeId = charge.id();
    receivedAtom = charge.capturedAmountAtom() - charge.surplusAmountAtom();
    failureCode = charge.failureCode();
    actionUrl = charge.actionUrl();
    status =
        switch (charge.status()) {
          case PENDING -> IntentStatus.PROCESSING;
          case REQUIRES_ACTION -> IntentStatus.REQUIRES_ACTION;
          case AUTHORIZED -> IntentStatus.REQUIRES_CAPTURE;
          case SUCCEEDED -> IntentStatus.SUCCEEDED;
          case FAILED -> IntentStatus.REQUIRES_PAYMENT_METHOD;
        };
    if (invoiceId == null && Charge.AUTHORIZATION_EXPIRED.equals(failureCode)) {
      cancel();
    }
  }

  /** A credit note or a part payment has lowered the debt. No charge of it may be in flight. */
  public void lowerTo(long atoms) {
    amountAtom = atoms;
  }

  /** The debt was settled some other way, or withdrawn. */
  public void cancel() {
    if (isChargeable()) {
      status = IntentStatus.CANCELLED;
    }
  }

  /** How much of an amount it can take now. It takes nothing while a charge is in flight. */
  public long wants(long atoms) {
    return isChargeable() ? Math.min(atoms, amountAtom) : 0;
  }

  public boolean isChargeable() {
    return status == IntentStatus.REQUIRES_PAYMENT_METHOD;
  }

  public PaymentIntentView view() {
    return new PaymentIntentView(
        id(),
        "payment_intent",
        createdAt(),
        livemode(),
        customerId,
        invoiceId,
        status,
        amountAtom,
        status == IntentStatus.REQUIRES_CAPTURE ? amountAtom : 0,
        receivedAtom,
        new CurrencyCode(currency),
        captureMethod,
        latestChargeId,
        failureCode,
        actionUrl,
        description,
        Json.object(metadata));
  }
}
