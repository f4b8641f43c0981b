package dev.dunlin.report.books;

/** What a daily sum adds up, and what its subject and detail then are. */
public enum Measure {
  /** Recurring revenue. The subject is an {@link MrrMovement}, and the count is of customers. */
  MRR,
  /** The subject is a ledger account, and the detail {@code DEBIT} or {@code CREDIT}. */
  LEDGER,
  /** The same for recognition, which is summed ahead of its day. */
  RECOGNITION,
  /** Open invoices, by the day on which they are due. */
  OWED,
  COLLECTED,
  FAILED,
  RECOVERED,
  /**
   * Cycles by their first day. The subject is a profile, and the detail an outcome and the retries
   * made.
   */
  DUNNING,
  /** The subject is a rate, and the detail a cause. */
  TAX,
  /** What that tax is on. */
  TAXABLE
}
