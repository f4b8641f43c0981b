package dev.dunlin.customer;

/** Fired in the transaction that deletes a method, so that what names it can let go of it. */
public record PaymentMethodDetached(String customerId, String methodId) {}
