package dev.dunlin.report.journal;

/** What an entry records. Entries of one source and one second are made in this order. */
public enum EntryKind {
  INVOICE,
  BALANCE_APPLIED,
  WRITE_OFF,
  RECOVERY,
  PAYMENT,
  CARRY,
  SURPLUS,
  CREDIT_NOTE,
  REFUND,
  DISPUTE,
  VOID,
  RECOGNITION,
  /** Takes back what an earlier entry said, as when a charge or a refund fails after all. */
  CORRECTION
}
