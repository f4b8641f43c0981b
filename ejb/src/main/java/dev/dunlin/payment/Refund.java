package dev.dunlin.payment;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Origin;
import dev.dunlin.processor.Outcome;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Money given back from one charge. It is stored, as pending, before it is sent. */
@Entity
@Table(name = "refund")
public class Refund extends AccountRow {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "invoice_id")
  private String invoiceId;

  @Column(name = "intent_id")
  private String intentId;

  @Column(name = "charge_id")
  private String chargeId;

  @Column(name = "amount_atom")
  private long amountAtom;

  private String currency;

  @Enumerated(EnumType.STRING)
  private RefundStatus status;

  private String reason;
  private @Nullable String reference;

  @Column(name = "failure_code")
  private @Nullable String failureCode;

  @Column(name = "processed_at")
  private @Nullable Instant processedAt;

  protected Refund() {}

  Refund(Origin origin, ChargeView charge, long amountAtom, String reason) {
    super("re", origin);
    this.customerId = charge.customerId();
    this.invoiceId = charge.invoiceId();
    this.intentId = charge.paymentIntentId();
    this.chargeId = charge.id();
    this.amountAtom = amountAtom;
    this.currency = charge.currency().code();
    this.status = RefundStatus.PENDING;
    this.reason = reason;
  }

  void apply(Outcome outcome, Instant now) {
    if (outcome instanceof Outcome.Succeeded succeeded) {
      status = RefundStatus.SUCCEEDED;
      reference = succeeded.reference();
      processedAt = now;
    } else if (outcome instanceof Outcome.Failed failed) {
      status = RefundStatus.FAILED;
      failureCode = failed.code();
      processedAt = now;
    }
  }

  RefundView view() {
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
        reference,
        failureCode,
        processedAt,
        requireNonNullElse(processedAt, createdAt()));
  }
}
