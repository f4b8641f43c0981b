package dev.dunlin.customer;

import dev.dunlin.platform.work.Dispatch;

/**
 * Fired in the transaction that gives a customer another way to pay. For a method that they gave to
 * pay with, that is the one in which it stops being unproven.
 */
public record PaymentMethodAttached(String customerId, String methodId, Dispatch dispatch) {}
