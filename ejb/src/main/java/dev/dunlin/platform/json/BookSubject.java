package dev.dunlin.platform.json;

/** What the books must read again when an object has changed. */
public record BookSubject(Kind kind, String id) {
  /** The books keep a journal, and each customer's recurring revenue. */
  public enum Kind {
    /** An invoice, or the charge of a one-time payment: what journal entries are derived from. */
    JOURNAL_SOURCE,
    /** The recurring revenue of one subscription. */
    SUBSCRIPTION,
    /** The recurring revenue of all of a customer's subscriptions. */
    CUSTOMER
  }

  public static BookSubject journalSource(String id) {
    return new BookSubject(Kind.JOURNAL_SOURCE, id);
  }
}
