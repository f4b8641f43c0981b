package dev.dunlin.payment.restore;

import dev.dunlin.platform.restore.RestoreMark;
import java.time.Instant;
import java.util.Optional;

/** What a charge or a refund still needs after a restore, before it may be sent. */
public enum Clearance {
  /** Processors that keep references are asked first. */
  TO_ASK,
  /**
   * It may well have been made before the restore, so a processor that cannot tell is not enough.
   */
  IN_DOUBT,
  /** Only a person can let it go. It is still adopted, if the processor turns out to have it. */
  HELD;

  /** Empty if it can be sent at once. */
  public static Optional<Clearance> ofCharge(
      boolean isNodeHeld, Optional<RestoreMark> restore, Debt debt) {
    if (isNodeHeld) {
      return Optional.of(IN_DOUBT);
    }
    if (restore.isEmpty()) {
      return Optional.empty();
    }
    RestoreMark mark = restore.get();
    Instant arisesAt = mark.hasTestClock() ? null : debt.arisesAt();
    if (mark.follows(debt.id()) || (arisesAt != null && !arisesAt.isAfter(mark.restoredAt()))) {
      return Optional.of(IN_DOUBT);
    }
    // Nobody can have paid for a period that had not begun, so later billing runs cost no more.
    return arisesAt != null && References.isOfRenewal(debt.reference())
        ? Optional.empty()
        : Optional.of(TO_ASK);
  }

  /** Empty if it can be sent at once, as it can if its charge was first sent after the restore. */
  public static Optional<Clearance> ofRefund(
      boolean isNodeHeld, Optional<RestoreMark> restore, Movement charge) {
    return isNodeHeld
            || charge.isAdopted()
            || restore.filter(mark -> mark.follows(charge.id())).isPresent()
        ? Optional.of(IN_DOUBT)
        : Optional.empty();
  }
}
