package dev.dunlin.payment.refund;

/** Fired when money for an invoice has gone back, or with a negative amount, has not after all. */
public record InvoiceRefunded(String invoiceId, long amountAtom) {}
