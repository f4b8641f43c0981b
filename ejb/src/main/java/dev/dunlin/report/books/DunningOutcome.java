package dev.dunlin.report.books;

/** Where a dunning cycle's invoice stands. */
public enum DunningOutcome {
  IN_PROGRESS,
  /** Paid while the cycle ran. */
  RECOVERED,
  /** Paid after the cycle had ended. */
  RECOVERED_LATE,
  /** Voided, or credited in full. */
  FORGIVEN,
  /** Unpaid, and the cycle has ended. */
  LOST
}
