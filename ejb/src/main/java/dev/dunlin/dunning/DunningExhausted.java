package dev.dunlin.dunning;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.platform.work.Dispatch;

/** Fired in the transaction that ends an invoice's retries unpaid. */
public record DunningExhausted(
    Invoice invoice, DunningProfile profile, DunningStakes.Stake stake, Dispatch dispatch) {}
