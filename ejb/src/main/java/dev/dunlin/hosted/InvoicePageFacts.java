package dev.dunlin.hosted;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.notification.Fallback;
import dev.dunlin.notification.PaymentFailure;
import org.jspecify.annotations.Nullable;

/**
 * An invoice, and where its payment stands.
 *
 * @param failure why it is unpaid, or was voided; null if nothing has failed or stands in the way
 * @param fallback null unless it is unpaid, and its last attempt went on to another method
 * @param fromBalanceAtom what the customer's balance would pay of what is due
 * @param mayRestartBilling paying it may bring a new invoice, which needs a method
 * @param cancelled its subscription, if that has been cancelled over it or while it is overdue
 * @param restarted null unless its payment restarted billing, and the new invoice was not simply
 *     paid
 * @param awaitsCard the processor has not reported a card from the page that was opened last
 */
public record InvoicePageFacts(
    InvoiceView invoice,
    InvoiceDocument document,
    PaymentStage stage,
    @Nullable PaymentFailure failure,
    @Nullable Fallback fallback,
    @Nullable String mandateId,
    long fromBalanceAtom,
    boolean mayRestartBilling,
    Restarts.@Nullable Cancelled cancelled,
    @Nullable Restarted restarted,
    PaymentOptions options,
    boolean awaitsCard) {

  /**
   * What became of the charge for the invoice with which billing began again.
   *
   * @param url its page, while the customer has something to do there
   */
  public record Restarted(
      PaymentStage stage,
      @Nullable PaymentFailure failure,
      @Nullable Fallback fallback,
      @Nullable String url) {}

  public long chargedAtom() {
    return invoice.dueAmountAtom() - fromBalanceAtom;
  }

  public boolean asksForMethod() {
    return chargedAtom() > 0 || (mayRestartBilling && !options.isEmpty());
  }

  public boolean canBePaid() {
    return !asksForMethod() || !options.isEmpty();
  }

  public boolean isBeyondLimits() {
    return stage == PaymentStage.UNPAID && failure != null && failure.needsOtherLimits();
  }

  /** A card or a confirmation that was asked for has not been reported. */
  public boolean awaitsProcessor() {
    return awaitsCard || stage == PaymentStage.AWAITS_CONFIRMATION;
  }
}
