package dev.dunlin.invoice.collection;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.payment.charge.ChargeAttempts;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.CompletionStage;

/**
 * Some invoices are voided when their charge fails, such as a held change's. If that charge is
 * cancelled to make way for another payment, the invoice waits a short while for that payment.
 */
@ApplicationScoped
public class ChargeReplacements implements WorkHandler {
  private static final WorkKind KIND = WorkKind.billing("void_unpaid_invoice");
  private static final Duration WAIT = Duration.ofMinutes(5);

  @Inject Transactions transactions;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject ChargeAttempts attempts;
  @Inject InvoiceCloser closer;

  /** Has the running request tried again once such a charge is out of its way. */
  void makeWay(Invoice invoice) {
    String chargeId = invoice.collection().chargeInFlightId();
    if (chargeId != null && ChangeInvoices.holdsItsChange(invoice)) {
      CallContext context = UnitOfWork.current().context();
      String id = invoice.id();
      throw attempts.blockedBy(chargeId, () -> transactions.run(context, () -> expect(id)));
    }
  }

  boolean isExpected(Invoice invoice) {
    return dueWork.isSet(KIND, invoice.id());
  }

  @Override
  public WorkKind kind() {
    return KIND;
  }

  /** Voids the invoices whose payment was refused before it began, or never came. */
  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(
        claim.context(),
        () ->
            locks.take(claim, Invoice.class).stream()
                .filter(
                    invoice ->
                        invoice.status().isOutstanding()
                            && invoice.collection().isVoidIfUnpaid()
                            && !invoice.collection().isInFlight())
                .forEach(invoice -> closer.markVoid(invoice, Dispatch.QUEUED)));
    return DONE;
  }

  private void expect(String invoiceId) {
    Invoice invoice = locks.lockOwnerOf(Invoice.class, invoiceId, null);
    dueWork.set(KIND, invoiceId, invoice.customerId(), account.now().plus(WAIT));
  }
}
