package dev.dunlin.customer;

/** Fired in the transaction that gives a customer another way to pay. */
public record PaymentMethodAttached(String customerId, String methodId) {}
