package dev.dunlin.report.books;

/** How a customer's recurring revenue in one currency has changed. */
public enum MrrMovement {
  NEW,
  EXPANSION,
  CONTRACTION,
  CHURN,
  REACTIVATION
}
