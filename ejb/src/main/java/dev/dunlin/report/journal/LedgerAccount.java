package dev.dunlin.report.journal;

/** The chart of accounts. */
public enum LedgerAccount {
  CASH,
  OUT_OF_BAND,
  RECEIVABLES,
  CARRIED,
  CUSTOMER_BALANCES,
  REFUNDS_PAYABLE,
  TAX_PAYABLE,
  DEFERRED_REVENUE,
  REVENUE,
  RECOVERIES,
  CREDIT_NOTES,
  REFUNDS,
  VOIDS,
  BAD_DEBT,
  DISPUTES;

  /** Whether it is part of net revenue, rather than of the balance sheet. */
  public boolean isIncome() {
    return compareTo(REVENUE) >= 0;
  }
}
