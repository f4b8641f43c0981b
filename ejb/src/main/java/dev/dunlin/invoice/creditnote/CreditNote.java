package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.refund.RefundStatus;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.memory.LargeRows;
import dev.dunlin.tax.TaxAmount;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Gives back part of an invoice. It is final as soon as it exists. */
@Entity
@LargeRows
@Table(name = "credit_note")
public class CreditNote extends AccountEntity {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "invoice_id")
  private String invoiceId;

  @SuppressWarnings("UnusedVariable") // A constraint and the audit keep it gapless.
  @Column(name = "sequence_number")
  private long sequenceNumber;

  private String number;
  private String currency;
  private String lines;

  @Column(name = "total_atom")
  private long total;

  @Enumerated(EnumType.STRING)
  private @Nullable Settlement settlement;

  @Column(name = "due_atom")
  private long due;

  @Column(name = "refund_atom")
  private long refund;

  @Column(name = "balance_atom")
  private long balance;

  @Column(name = "out_of_band_atom")
  private long outOfBand;

  @Column(name = "refund_id")
  private @Nullable String refundId;

  @Column(name = "refund_status")
  @Enumerated(EnumType.STRING)
  private @Nullable RefundStatus refundStatus;

  private @Nullable String reason;
  private @Nullable String memo;
  private @Nullable String metadata;

  protected CreditNote() {}

  CreditNote(
      CreationStamp stamp,
      long sequence,
      Invoice invoice,
      List<CreditLine> credited,
      CreditNoteSplit split,
      NewCreditNote request) {
    super("cn", stamp);
    customerId = invoice.customerId();
    invoiceId = invoice.id();
    sequenceNumber = sequence;
    number = String.format(Locale.ROOT, "CN-%06d", sequence);
    currency = invoice.currency().code();
    lines = Json.write(credited);
    total = Atoms.sum(credited, CreditLine::totalAmountAtom);
    settlement = request.settlement();
    due = split.due();
    refund = split.refund();
    balance = split.balance();
    outOfBand = split.outOfBand();
    refundId = split.refundId();
    refundStatus = refundId == null ? null : RefundStatus.PENDING;
    reason = request.reason();
    memo = request.memo();
    metadata = Json.writeNullable(request.metadata());
  }

  void describe(CreditNoteDetails details) {
    metadata = Json.writeNullable(details.metadata());
  }

  void followRefund(RefundStatus status) {
    refundStatus = status;
  }

  List<CreditLine> lines() {
    return Json.readList(lines, CreditLine[].class);
  }

  public CreditNoteView view() {
    List<CreditLine> shown = lines();
    return new CreditNoteView(
        id(),
        "credit_note",
        createdAt(),
        livemode(),
        customerId,
        invoiceId,
        number,
        new CurrencyCode(currency),
        shown,
        Atoms.sum(shown, CreditLine::amountAtom),
        Atoms.sum(shown, CreditLine::discountAmountAtom),
        Atoms.sum(shown, CreditLine::taxAmountAtom),
        TaxAmount.byRate(shown.stream().flatMap(line -> line.taxes().stream())),
        total,
        settlement,
        due,
        refund,
        balance,
        outOfBand,
        refundId,
        reason,
        memo,
        Json.object(metadata),
        refundStatus);
  }
}
