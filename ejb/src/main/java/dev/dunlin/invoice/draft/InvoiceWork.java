package dev.dunlin.invoice.draft;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** Finalizes drafts whose time has come, and marks sent invoices overdue. */
@ApplicationScoped
public class InvoiceWork implements WorkHandler {
  static final WorkKind KIND = WorkKind.billing("invoice");

  @Inject Transactions transactions;
  @Inject CustomerLocks locks;
  @Inject InvoiceFinalizer finalizer;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject EventLog events;
  @Inject Event<InvoiceChanges.Overdue> overdue;

  /** The due date itself is still in time. */
  static Instant overdueAt(Invoice invoice) {
    return invoice.dueAt().plusSeconds(1);
  }

  @Override
  public WorkKind kind() {
    return KIND;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(
        claim.context(),
        () -> {
          List<Invoice> due = locks.take(claim, Invoice.class);
          due.stream()
              .filter(invoice -> invoice.status() == InvoiceStatus.OPEN && invoice.isSent())
              .forEach(this::markOverdue);
          finalizer.finalizeAll(
              due.stream().filter(invoice -> invoice.status() == InvoiceStatus.DRAFT).toList(),
              Dispatch.QUEUED);
        });
    return DONE;
  }

  void afterReopening(@Observes InvoiceChanges.Reopened reopened) {
    Invoice invoice = reopened.invoice();
    if (invoice.isSent()) {
      Instant at = Collections.max(List.of(overdueAt(invoice), account.now()));
      dueWork.set(KIND, invoice.id(), invoice.customerId(), at);
    }
  }

  private void markOverdue(Invoice invoice) {
    InvoiceView before = invoice.view();
    invoice.markOverdue();
    events.changed(EventType.INVOICE_OVERDUE, before, invoice.view());
    overdue.fire(new InvoiceChanges.Overdue(invoice));
  }
}
