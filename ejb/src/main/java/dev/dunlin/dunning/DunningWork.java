package dev.dunlin.dunning;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BilledSubscriptions;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.collection.InvoiceCollector;
import dev.dunlin.invoice.collection.PaymentAllocator;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** Makes the retries that are due, and ends the cycles that have none left. */
@ApplicationScoped
public class DunningWork implements WorkHandler {
  static final WorkKind KIND = WorkKind.billing("dunning");

  @Inject Transactions transactions;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject BilledSubscriptions subscriptions;
  @Inject InvoiceCollector collector;
  @Inject InvoiceCloser closer;
  @Inject EmailScheduler emails;
  @Inject DunningStakes stakes;
  @Inject EventLog events;
  @Inject Event<DunningExhausted> exhaustions;
  @Inject PaymentAllocator allocator;

  @Override
  public WorkKind kind() {
    return KIND;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(claim.context(), () -> run(locks.take(claim, Invoice.class)));
    return DONE;
  }

  private void run(List<Invoice> due) {
    subscriptions.loadFor(due);
    // Ends come first: one may cancel a subscription, and so stop the retries of its other
    // invoices.
    for (Invoice invoice : due) {
      ready(invoice)
          .filter(state -> state.nextRetryAt() == null)
          .ifPresent(
              state -> {
                if (!allocator.payFromBalance(invoice, Dispatch.QUEUED)) {
                  exhaust(invoice, DunningProfile.of(state));
                }
              });
    }
    List<Invoice> retried = new ArrayList<>();
    for (Invoice invoice : due) {
      ready(invoice)
          .ifPresent(
              state -> {
                invoice.collection().dun(state.retried());
                retried.add(invoice);
              });
    }
    collector.collect(retried, Dispatch.QUEUED);
  }

  /** What must wait is planned again when its charge fails or its subscription resumes. */
  private Optional<DunningState> ready(Invoice invoice) {
    String subscriptionId = invoice.subscriptionId();
    return Optional.ofNullable(invoice.collection().dunning())
        .filter(
            state ->
                state.isRunning()
                    && !invoice.collection().isInFlight()
                    && (subscriptionId == null || !subscriptions.isPaused(subscriptionId)));
  }

  private void exhaust(Invoice invoice, DunningProfile profile) {
    InvoiceView before = invoice.view();
    invoice.collection().endDunning(DunningState.DunningStatus.EXHAUSTED);
    long unpaid = invoice.due();
    DunningStakes.Stake stake = stakes.of(invoice, account.now());
    DunningExhausted exhausted = new DunningExhausted(invoice, profile, stake, Dispatch.QUEUED);
    boolean mayClose =
        stake == DunningStakes.Stake.CHANGE
            || (stake == DunningStakes.Stake.SUBSCRIPTION
                && profile.terminationAction() == DunningProfile.TerminationAction.CANCEL
                && stakes.isOverpaid(invoice));
    if (mayClose) {
      events.changed(EventType.INVOICE_UPDATED, before, invoice.view());
      exhaustions.fire(exhausted);
      writeOff(invoice, profile);
      // It comes last, because paying or voiding an invoice withdraws its emails.
      emails.afterLastRetry(invoice, unpaid, stake);
      return;
    }
    emails.afterLastRetry(invoice, unpaid, stake);
    events.changed(EventType.INVOICE_UPDATED, before, invoice.view());
    writeOff(invoice, profile);
    exhaustions.fire(exhausted);
  }

  private void writeOff(Invoice invoice, DunningProfile profile) {
    if (invoice.status().isOutstanding()
        && profile.invoiceStatusOnFailure() == DunningProfile.InvoiceEnd.MARK_UNCOLLECTIBLE) {
      closer.markUncollectible(invoice);
    }
  }
}
