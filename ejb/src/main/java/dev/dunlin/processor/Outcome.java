package dev.dunlin.processor;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a processor says of a charge or a refund. */
public sealed interface Outcome {
  /** The failure code of what was stopped on Dunlin's request. */
  String CANCELLED = "cancelled";

  /** The failure code of a charge below the processor's minimum. */
  String TOO_SMALL = "amount_too_small";

  /** The processor's own id, if it has given one. */
  @Nullable String reference();

  /** The money has moved: this much of it, if the processor says. */
  record Succeeded(String reference, @Nullable Long amountAtom) implements Outcome {}

  /** The money is held until it is captured. */
  record Authorized(String reference) implements Outcome {}

  /** The money will not move. After a hard decline the same method must not be tried again. */
  record Failed(@Nullable String reference, String code, boolean isHardDecline)
      implements Outcome {}

  /**
   * The processor is still working on it. Only a sandbox knows when, by the account's clock, it
   * will be done.
   */
  record Pending(@Nullable String reference, @Nullable Instant expectedAt) implements Outcome {}

  /** It waits for the customer, at the URL if there is one. */
  record RequiresAction(@Nullable String reference, @Nullable String actionUrl)
      implements Outcome {}

  /** No usable answer came, so the money may or may not have moved. */
  record Unknown(String cause) implements Outcome {
    @Override
    public @Nullable String reference() {
      return null;
    }
  }
}
