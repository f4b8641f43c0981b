package dev.dunlin.invoice.creditnote;

/** How the part of a credit note that was paid already goes back. */
public enum Settlement {
  REFUND,
  BALANCE,
  OUT_OF_BAND
}
