package dev.dunlin.payment;

/** Fired in the transaction that records money as given back. */
public record RefundSucceeded(RefundView refund) {}
