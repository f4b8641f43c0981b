package dev.dunlin.hosted;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceView;
import org.jspecify.annotations.Nullable;

/**
 * An invoice, and where its payment stands.
 *
 * @param failureCode why the last attempt failed; null unless the invoice is unpaid after one, or
 *     was voided for it
 * @param fromBalanceAtom what the customer's balance would pay of what is due
 * @param mayRestartBilling paying it may bring a new invoice, which needs a method
 * @param awaitsProcessor a card or a confirmation that was asked for has not been reported
 */
public record InvoicePageFacts(
    InvoiceView invoice,
    InvoiceDocument document,
    PaymentStage stage,
    @Nullable String failureCode,
    long fromBalanceAtom,
    boolean mayRestartBilling,
    PaymentOptions options,
    boolean awaitsProcessor) {

  public long chargedAtom() {
    return invoice.dueAmountAtom() - fromBalanceAtom;
  }

  public boolean asksForMethod() {
    return chargedAtom() > 0 || (mayRestartBilling && !options.isEmpty());
  }

  public boolean canBePaid() {
    return !asksForMethod() || !options.isEmpty();
  }
}
