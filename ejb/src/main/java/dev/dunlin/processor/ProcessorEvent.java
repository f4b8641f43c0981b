package dev.dunlin.processor;

import org.jspecify.annotations.Nullable;

/**
 * What a processor's webhook says has changed. Charges and refunds are looked up rather than taken
 * from it, so the order in which webhooks arrive does not matter.
 */
public sealed interface ProcessorEvent {
  /** Where a dispute stands. Won and lost are final. */
  enum DisputeStatus {
    OPEN,
    WON,
    LOST
  }

  /** The charge with this key has changed. */
  record ChargeChanged(String key) implements ProcessorEvent {}

  /** The refund with this key has changed. */
  record RefundChanged(String key) implements ProcessorEvent {}

  /** Someone has refunded one of Dunlin's charges at the processor itself, and it has succeeded. */
  record RefundedElsewhere(String chargeKey, String reference, long amountAtom)
      implements ProcessorEvent {}

  /** A charge is disputed. With no amount, all of it is. */
  record Disputed(
      String chargeKey,
      String reference,
      @Nullable Long amountAtom,
      @Nullable String reason,
      DisputeStatus status)
      implements ProcessorEvent {}

  /** One of Dunlin's customers has saved a method on the processor's own page. */
  record MethodSaved(String pageId, String customerId, Gateway.Card card)
      implements ProcessorEvent {}
}
