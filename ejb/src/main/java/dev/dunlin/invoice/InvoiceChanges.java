package dev.dunlin.invoice;

import dev.dunlin.platform.work.Dispatch;
import java.util.List;

/** What dunning and subscriptions are told, in the transaction in which it happens. */
public final class InvoiceChanges {
  private InvoiceChanges() {}

  /** Drafts are about to be finalized, and can take lines for the last time. */
  public record Finalizing(List<Invoice> drafts) {}

  /** Invoices have become paid. */
  public record Paid(List<Invoice> invoices, Dispatch dispatch) {}

  /** The charge that paid an invoice has been returned. Its failure follows. */
  public record Reopened(Invoice invoice) {}

  /** An invoice has become void. */
  public record Voided(Invoice invoice, Dispatch dispatch) {}

  /** A person has given up on an invoice. */
  public record WrittenOff(Invoice invoice, Dispatch dispatch) {}

  /** A sent invoice has passed its due date. */
  public record Overdue(Invoice invoice) {}

  /**
   * An attempt has left an invoice unpaid. Fired before the event, so that it shows the next retry.
   */
  public record LeftUnpaid(Invoice invoice, boolean hasMethodLeft, boolean wasCancelled) {}

  /** An attempt has failed, and its event is recorded. */
  public record PaymentFailed(Invoice invoice) {}
}
