package dev.dunlin.payment.refund;

/** Fired when a refund of an invoice's charge has been made, or has changed its status. */
public record RefundStatusChanged(String invoiceId) {}
