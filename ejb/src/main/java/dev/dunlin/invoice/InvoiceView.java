package dev.dunlin.invoice;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.BookSubject;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * An invoice. Only an empty standalone draft has no currency.
 *
 * @param taxAmountAtom all of its tax, also what its amounts include; {@code taxes} has it by rate
 * @param creditedAmountAtom the total of its credit notes
 * @param creditedDueAmountAtom the part of that which came off what was still to be paid
 * @param couponId its own coupon; each line names the discount that it got
 */
public record InvoiceView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String subscriptionId,
    InvoiceStatus status,
    @Nullable String number,
    BillingReason billingReason,
    @Nullable CurrencyCode currency,
    Instant periodStart,
    Instant periodEnd,
    List<InvoiceLine> lines,
    long subtotalAmountAtom,
    long discountAmountAtom,
    long taxAmountAtom,
    List<TaxAmount> taxes,
    long totalAmountAtom,
    long balanceAppliedAtom,
    long paidAmountAtom,
    long refundedAmountAtom,
    long creditedAmountAtom,
    long creditedDueAmountAtom,
    long carriedAmountAtom,
    long dueAmountAtom,
    @Nullable String couponId,
    List<String> taxRateIds,
    TaxExemption taxExempt,
    CollectionMethod collectionMethod,
    @Nullable Instant finalizesAt,
    @Nullable Instant finalizedAt,
    @Nullable Instant dueDate,
    @Nullable Instant paidAt,
    @Nullable Instant voidedAt,
    @Nullable Instant markedUncollectibleAt,
    boolean paidOutOfBand,
    @Nullable String paymentIntentId,
    int attemptCount,
    @Nullable String lastFailureCode,
    @Nullable DunningState dunning,
    @Nullable String description,
    ObjectNode metadata)
    implements ApiObject {
  @Override
  public Optional<BookSubject> bookSubject() {
    return finalizedAt == null ? Optional.empty() : Optional.of(BookSubject.journalSource(id));
  }
}
