package dev.dunlin.payment;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.BookSubject;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to take money.
 *
 * @param surplus it succeeded after all, when its debt was closed, and all of it went to the
 *     customer's balance
 * @param surplusAmountAtom how much of it went to the balance, since its debt did not ask for it
 */
public record ChargeView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String invoiceId,
    String paymentIntentId,
    String paymentMethodId,
    String processorId,
    ChargeStatus status,
    long amountAtom,
    long capturedAmountAtom,
    long refundedAmountAtom,
    CurrencyCode currency,
    @Nullable String failureCode,
    boolean hardDecline,
    @Nullable String actionUrl,
    boolean surplus,
    @Nullable String processorChargeId,
    long surplusAmountAtom)
    implements ApiObject {
  @Override
  public Optional<BookSubject> bookSubject() {
    return Optional.of(BookSubject.journalSource(requireNonNullElse(invoiceId, id)));
  }
}
