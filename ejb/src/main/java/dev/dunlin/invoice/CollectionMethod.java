package dev.dunlin.invoice;

/** Whether Dunlin charges an invoice or waits for it to be paid. */
public enum CollectionMethod {
  CHARGE_AUTOMATICALLY,
  SEND_INVOICE,
  /** Invoiced when due, but charged only when the merchant asks. */
  MERCHANT_DRIVEN
}
