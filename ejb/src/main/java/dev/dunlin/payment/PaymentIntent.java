package dev.dunlin.payment;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Origin;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** One debt being collected. At most one of its charges has not failed. */
@Entity
@Table(name = "payment_intent")
public class PaymentIntent extends AccountRow {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "invoice_id")
  private String invoiceId;

  @Enumerated(EnumType.STRING)
  private IntentStatus status;

  @Column(name = "amount_atom")
  private long amountAtom;

  private String currency;

  @Column(name = "latest_charge_id")
  private @Nullable String latestChargeId;

  protected PaymentIntent() {}

  public PaymentIntent(
      Origin origin, String customerId, String invoiceId, long amountAtom, CurrencyCode currency) {
    super("pi", origin);
    this.customerId = customerId;
    this.invoiceId = invoiceId;
    this.status = IntentStatus.REQUIRES_PAYMENT_METHOD;
    this.amountAtom = amountAtom;
    this.currency = currency.code();
  }

  Charge attempt(Origin origin, PaymentMethod method) {
    if (status != IntentStatus.REQUIRES_PAYMENT_METHOD) {
      throw new IllegalStateException(id() + " is " + status + ", and must not be charged");
    }
    Charge charge = new Charge(origin, view(), method);
    latestChargeId = charge.id();
    status = IntentStatus.PROCESSING;
    return charge;
  }

  void follow(ChargeStatus latest) {
    status =
        switch (latest) {
          case PENDING -> IntentStatus.PROCESSING;
          case REQUIRES_ACTION -> IntentStatus.REQUIRES_ACTION;
          case SUCCEEDED -> IntentStatus.SUCCEEDED;
          case FAILED -> IntentStatus.REQUIRES_PAYMENT_METHOD;
        };
  }

  /** The debt was settled some other way, or withdrawn. */
  public void cancel() {
    if (status == IntentStatus.REQUIRES_PAYMENT_METHOD) {
      status = IntentStatus.CANCELLED;
    }
  }

  PaymentIntentView view() {
    return new PaymentIntentView(
        id(),
        "payment_intent",
        createdAt(),
        livemode(),
        customerId,
        invoiceId,
        status,
        amountAtom,
        new CurrencyCode(currency),
        latestChargeId);
  }
}
