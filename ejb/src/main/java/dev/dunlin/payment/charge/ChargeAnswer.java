package dev.dunlin.payment.charge;

import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.processor.Outcome;

/**
 * What a processor has said of a charge, and how the charge stood before it was asked.
 *
 * @param followsNotice whether it was asked because the processor said that the charge had changed
 * @param wasAdopted whether it was asked about by an adopted key
 */
record ChargeAnswer(
    Outcome outcome,
    ChargeStatus statusBefore,
    int returnsBefore,
    boolean followsNotice,
    boolean wasAdopted) {

  /**
   * Whether it contradicts a success or a return that was stored after the question was put. It may
   * then be the older news of the two.
   */
  boolean isOvertaken(ChargeStatus status, int returns) {
    if (status == ChargeStatus.SUCCEEDED && outcome instanceof Outcome.Failed) {
      return statusBefore != ChargeStatus.SUCCEEDED || returns != returnsBefore;
    }
    return status == ChargeStatus.FAILED
        && outcome instanceof Outcome.Succeeded
        && returns != returnsBefore;
  }
}
