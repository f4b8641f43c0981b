package dev.dunlin.customer;

import dev.dunlin.platform.work.Dispatch;

/** Fired in the transaction that gives a customer another way to pay. */
public record PaymentMethodAttached(String customerId, String methodId, Dispatch dispatch) {}
