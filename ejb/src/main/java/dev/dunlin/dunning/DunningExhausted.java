package dev.dunlin.dunning;

import dev.dunlin.invoice.Invoice;

/** Fired in the transaction that ends an invoice's retries unpaid. */
public record DunningExhausted(Invoice invoice, DunningProfile profile) {}
