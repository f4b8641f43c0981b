package dev.dunlin.report.books;

/** How a customer's recurring revenue in one currency has changed. */
public enum MrrMovement {
  NEW,
  EXPANSION,
  CONTRACTION,
  CHURN,
  REACTIVATION;

  static MrrMovement between(long before, long after, boolean hasEverPaid) {
    if (before == 0) {
      return hasEverPaid ? REACTIVATION : NEW;
    }
    if (after == 0) {
      return CHURN;
    }
    return after > before ? EXPANSION : CONTRACTION;
  }
}
