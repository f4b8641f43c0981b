package dev.dunlin.dunning;

import dev.dunlin.invoice.Invoice;
import java.time.Instant;

/** What dunning needs of subscriptions, which depend on it. */
public interface DunningStakes {
  /** What the customer loses if an invoice's retries run out. */
  enum Stake {
    /** The profile's final action is taken. */
    SUBSCRIPTION,
    /** The change that the invoice bills is undone, and the invoice is voided. */
    CHANGE,
    /** The invoice has no subscription, or that is in a period that is paid for. */
    NOTHING
  }

  /** As things stand, if its retries run out at this time. */
  Stake of(Invoice failed, Instant end);

  /** Whether cancelling its subscription now would give the customer something back. */
  boolean isOverpaid(Invoice failed);
}
