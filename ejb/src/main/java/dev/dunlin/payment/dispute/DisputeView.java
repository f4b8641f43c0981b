package dev.dunlin.payment.dispute;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.BookSubject;
import dev.dunlin.processor.ProcessorEvent;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A customer's challenge to a charge, as its processor has reported it. It changes no invoice. */
public record DisputeView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String invoiceId,
    String chargeId,
    long amountAtom,
    CurrencyCode currency,
    @Nullable String reason,
    ProcessorEvent.DisputeStatus status,
    String processorDisputeId)
    implements ApiObject {
  @Override
  public Optional<BookSubject> bookSubject() {
    return Optional.of(BookSubject.journalSource(requireNonNullElse(invoiceId, chargeId)));
  }
}
