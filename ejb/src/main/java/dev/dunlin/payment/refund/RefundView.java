package dev.dunlin.payment.refund;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.BookSubject;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Money given back from one charge. */
public record RefundView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String accountId,
    String customerId,
    @Nullable String invoiceId,
    String paymentIntentId,
    String chargeId,
    long amountAtom,
    CurrencyCode currency,
    RefundStatus status,
    RefundReason reason,
    boolean refundedOutOfBand,
    @Nullable String processorRefundId,
    @Nullable String failureCode,
    @Nullable String failureMessage,
    @Nullable Instant processedAt,
    Instant updatedAt,
    ObjectNode metadata)
    implements ApiObject {
  @Override
  public Optional<BookSubject> bookSubject() {
    return Optional.of(BookSubject.journalSource(requireNonNullElse(invoiceId, chargeId)));
  }
}
