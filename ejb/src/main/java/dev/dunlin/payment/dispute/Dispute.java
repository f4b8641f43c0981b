package dev.dunlin.payment.dispute;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.processor.ProcessorEvent;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A dispute of one charge. */
@Entity
@Table(name = "dispute")
public class Dispute extends AccountEntity {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "invoice_id")
  private @Nullable String invoiceId;

  @Column(name = "charge_id")
  private String chargeId;

  @Column(name = "amount_atom")
  private long amountAtom;

  /** The part that is of its charge's surplus, and so comes out of the customer's balance. */
  @Column(name = "surplus_atom")
  private long surplusAtom;

  private String currency;
  private @Nullable String reason;

  @Enumerated(EnumType.STRING)
  private ProcessorEvent.DisputeStatus status;

  private String reference;

  protected Dispute() {}

  public Dispute(CreationStamp stamp, ChargeView charge, ProcessorEvent.Disputed event) {
    super("dsp", stamp);
    customerId = charge.customerId();
    invoiceId = charge.invoiceId();
    chargeId = charge.id();
    amountAtom = requireNonNullElse(event.amountAtom(), charge.amountAtom());
    currency = charge.currency().code();
    reason = event.reason();
    status = event.status();
    reference = event.reference();
  }

  /** As with a refund, the surplus goes back first. Returns how much of it this has taken. */
  long drawOnSurplus(long surplusLeft) {
    long drawn = Math.min(amountAtom - surplusAtom, surplusLeft);
    surplusAtom += drawn;
    return drawn;
  }

  long surplusAtom() {
    return surplusAtom;
  }

  /** A late report that it is open does not reopen it. */
  public void follow(ProcessorEvent.Disputed event) {
    if (status == ProcessorEvent.DisputeStatus.OPEN) {
      status = event.status();
    }
  }

  public DisputeView view() {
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
