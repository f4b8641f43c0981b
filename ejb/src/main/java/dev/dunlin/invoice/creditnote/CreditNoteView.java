package dev.dunlin.invoice.creditnote;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.refund.RefundStatus;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.BookSubject;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A credit note. Its last four amounts say where its total went, and add up to it. */
public record CreditNoteView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    String invoiceId,
    String number,
    CurrencyCode currency,
    List<CreditLine> lines,
    long subtotalAmountAtom,
    long discountAmountAtom,
    long taxAmountAtom,
    List<TaxAmount> taxes,
    long totalAmountAtom,
    @Nullable Settlement settlement,
    long dueReductionAmountAtom,
    long refundAmountAtom,
    long balanceAmountAtom,
    long outOfBandAmountAtom,
    @Nullable String refundId,
    @Nullable String reason,
    @Nullable String memo,
    ObjectNode metadata,
    @Nullable RefundStatus refundStatus)
    implements ApiObject {
  @Override
  public Optional<BookSubject> bookSubject() {
    return Optional.of(BookSubject.journalSource(invoiceId));
  }

  /** What a page or a PDF calls the refund's amount. */
  public String refundLabel() {
    return switch (requireNonNullElse(refundStatus, RefundStatus.SUCCEEDED)) {
      case SUCCEEDED -> "Refunded";
      case PENDING, REQUIRES_ACTION -> "Refund pending";
      case FAILED -> "Refund failed, still to be returned";
      case CANCELLED -> "Refund cancelled, still to be returned";
    };
  }
}
