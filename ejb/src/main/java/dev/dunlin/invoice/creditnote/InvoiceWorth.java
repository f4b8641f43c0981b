package dev.dunlin.invoice.creditnote;

/**
 * An invoice's total, and what has been given back of it.
 *
 * @param refunds those that have succeeded or still may, and the disputes that are not won
 * @param credited the sum of its credit notes
 * @param creditedByRefund the part of its credit notes that was to go back as refunds
 */
record InvoiceWorth(long total, long refunds, long credited, long creditedByRefund) {
  /** A note's own refund counts once. If that has failed, it is still owed, and so still counts. */
  long givenBack() {
    return Math.max(refunds, creditedByRefund) + credited - creditedByRefund;
  }

  long leftToCredit(long prorated) {
    return Math.max(0, total - givenBack() - prorated);
  }

  long leftToRefund(long prorated) {
    return leftToCredit(prorated) + owedByNotes();
  }

  /** What a note has promised as a refund, and no refund has sent. It can always be refunded. */
  long owedByNotes() {
    return Math.max(0, creditedByRefund - refunds);
  }
}
