package dev.dunlin.payment;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Origin;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** One attempt to take money. It is stored, with its outcome unknown, before it is sent. */
@Entity
@Table(name = "charge")
public class Charge extends AccountRow {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "invoice_id")
  private String invoiceId;

  @Column(name = "intent_id")
  private String intentId;

  @Column(name = "payment_method_id")
  private String paymentMethodId;

  @Column(name = "processor_id")
  private String processorId;

  @Enumerated(EnumType.STRING)
  private ChargeStatus status;

  @Column(name = "amount_atom")
  private long amountAtom;

  private String currency;

  /** Calls in a row that told nothing. */
  @Column(name = "unanswered_calls")
  private int unansweredCalls;

  @Column(name = "failure_code")
  private @Nullable String failureCode;

  @Column(name = "hard_decline")
  private boolean hardDecline;

  private @Nullable String reference;

  @Column(name = "refunded_atom")
  private long refundedAtom;

  @Column(name = "refunding_atom")
  private long refundingAtom;

  protected Charge() {}

  Charge(Origin origin, PaymentIntentView intent, PaymentMethod method) {
    super("ch", origin);
    customerId = intent.customerId();
    invoiceId = intent.invoiceId();
    intentId = intent.id();
    paymentMethodId = method.id();
    processorId = method.processorId();
    status = ChargeStatus.PENDING;
    amountAtom = intent.amountAtom();
    currency = intent.currency().code();
  }

  /** Only for a charge that is not final. */
  void apply(Outcome outcome) {
    unansweredCalls = outcome instanceof Outcome.Unknown ? unansweredCalls + 1 : 0;
    if (outcome instanceof Outcome.Succeeded succeeded) {
      status = ChargeStatus.SUCCEEDED;
      reference = succeeded.reference();
    } else if (outcome instanceof Outcome.Failed failed) {
      status = ChargeStatus.FAILED;
      failureCode = failed.code();
      hardDecline = failed.isHardDecline();
    } else if (outcome instanceof Outcome.RequiresAction) {
      status = ChargeStatus.REQUIRES_ACTION;
    } else if (outcome instanceof Outcome.Pending) {
      status = ChargeStatus.PENDING;
    }
  }

  /** What was taken, less the refunds that have succeeded or still may. */
  public long refundable() {
    return status == ChargeStatus.SUCCEEDED ? amountAtom - refundedAtom - refundingAtom : 0;
  }

  void beginRefund(long atoms) {
    refundingAtom += atoms;
  }

  void endRefund(long atoms, boolean succeeded) {
    refundingAtom -= atoms;
    refundedAtom += succeeded ? atoms : 0;
  }

  public ChargeStatus status() {
    return status;
  }

  public String invoiceId() {
    return invoiceId;
  }

  String customerId() {
    return customerId;
  }

  String intentId() {
    return intentId;
  }

  String paymentMethodId() {
    return paymentMethodId;
  }

  String processorId() {
    return processorId;
  }

  int unansweredCalls() {
    return unansweredCalls;
  }

  Gateway.ChargeCall call(String token) {
    return new Gateway.ChargeCall(id(), token, amountAtom, new CurrencyCode(currency));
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
        refundedAtom,
        new CurrencyCode(currency),
        failureCode,
        hardDecline,
        reference);
  }
}
