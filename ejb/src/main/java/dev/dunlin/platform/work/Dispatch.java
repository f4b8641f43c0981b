package dev.dunlin.platform.work;

import dev.dunlin.platform.db.CallContext;

/**
 * Who finalizes the invoices, and sends the charges and refunds, that a change brings about. It is
 * chosen where the work enters, by a service or a {@link WorkHandler}, and passed on from there.
 */
public enum Dispatch {
  /** The request does it before it answers, since someone waits for the outcome. */
  INLINE,
  /** It is queued as work that is due at once, and a worker does it in a batch. */
  QUEUED;

  /** For what follows from a processor's answer to a call that was made in this context. */
  public static Dispatch of(CallContext context) {
    return context.isRequest() ? INLINE : QUEUED;
  }
}
