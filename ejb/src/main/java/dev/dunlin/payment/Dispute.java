package dev.dunlin.payment;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Origin;
import dev.dunlin.processor.Notice;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A dispute of one charge. */
@Entity
@Table(name = "dispute")
public class Dispute extends AccountRow {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "invoice_id")
  private @Nullable String invoiceId;

  @Column(name = "charge_id")
  private String chargeId;

  @Column(name = "amount_atom")
  private long amountAtom;

  private String currency;
  private @Nullable String reason;

  @Enumerated(EnumType.STRING)
  private Notice.DisputeStatus status;

  private String reference;

  protected Dispute() {}

  Dispute(Origin origin, ChargeView charge, Notice.Disputed notice) {
    super("dsp", origin);
    customerId = charge.customerId();
    invoiceId = charge.invoiceId();
    chargeId = charge.id();
    amountAtom = requireNonNullElse(notice.amountAtom(), charge.amountAtom());
    currency = charge.currency().code();
    reason = notice.reason();
    status = notice.status();
    reference = notice.reference();
  }

  /** A late report that it is open does not reopen it. */
  void follow(Notice.Disputed notice) {
    if (status == Notice.DisputeStatus.OPEN) {
      status = notice.status();
    }
  }

  DisputeView view() {
    return new DisputeView(
        id(),
        "dispute",
        createdAt(),
        livemode(),
        customerId,
        invoiceId,
        chargeId,
        amountAtom,
        new CurrencyCode(currency),
        reason,
        status,
        reference);
  }
}
