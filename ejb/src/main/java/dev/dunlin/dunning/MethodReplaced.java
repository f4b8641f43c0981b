package dev.dunlin.dunning;

import dev.dunlin.invoice.Invoice;

/** Fired when a customer has given a new method for a failed invoice, before it is charged. */
public record MethodReplaced(Invoice invoice, String methodId) {}
