package dev.dunlin.payment.charge;

import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.processor.Outcome;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How far a charge had got when it was read, which decides what its processor is told next.
 *
 * @param captureWanted how much to capture once it is authorized; null to leave it held
 */
record ChargeProgress(
    ChargeStatus status, @Nullable Long captureWanted, boolean hasExpired, boolean isAbandoned) {
  /** What becomes of a charge that its processor does not have yet. */
  enum FirstCall {
    CHARGE,
    CANCEL,
    HOLD_BACK
  }

  /** Reading the clock costs a query, so it is read only for a charge that can expire. */
  static ChargeProgress of(Charge charge, Supplier<Instant> clock) {
    Instant expiresAt = charge.expiresAt();
    return new ChargeProgress(
        charge.status(),
        charge.captureWanted(),
        expiresAt != null && !clock.get().isBefore(expiresAt),
        charge.isAbandoned());
  }

  /** Cancelling what has not arrived moves no money, so a node on hold still does it. */
  FirstCall firstCall(boolean nodeHoldsCharges) {
    if (isAbandoned) {
      return FirstCall.CANCEL;
    }
    return nodeHoldsCharges ? FirstCall.HOLD_BACK : FirstCall.CHARGE;
  }

  /** The amount to capture after this answer, if any. */
  Optional<Long> captureAfter(Outcome answer) {
    return answer instanceof Outcome.Authorized
        ? Optional.ofNullable(captureWanted)
        : Optional.empty();
  }

  /** Whether its time is up, and the answer shows that it still waits for the same thing. */
  boolean expiresAfter(Outcome answer) {
    return hasExpired
        && (status == ChargeStatus.AUTHORIZED
            ? answer instanceof Outcome.Authorized
            : answer instanceof Outcome.RequiresAction);
  }

  /** It has expired only if the processor has stopped it. */
  Outcome asExpired(Outcome answerToCancel) {
    return answerToCancel instanceof Outcome.Failed failed
        ? new Outcome.Failed(
            failed.reference(),
            status == ChargeStatus.AUTHORIZED
                ? Charge.AUTHORIZATION_EXPIRED
                : Charge.ACTION_EXPIRED,
            false)
        : answerToCancel;
  }
}
