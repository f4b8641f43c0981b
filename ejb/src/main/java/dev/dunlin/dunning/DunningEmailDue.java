package dev.dunlin.dunning;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;

/** Fired in the transaction of a failure that the customer is to be told of. */
public record DunningEmailDue(
    Invoice invoice,
    long unpaidAtom,
    DunningState state,
    DunningStakes.Stake stake,
    EmailTemplate template,
    String recipient) {}
