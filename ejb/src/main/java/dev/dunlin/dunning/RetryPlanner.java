package dev.dunlin.dunning;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BilledSubscriptions;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Decides when a failed invoice is tried next. */
@ApplicationScoped
public class RetryPlanner {

  /** Leaves the request that cancelled a charge time to do what it came for. */
  private static final Duration AFTER_CANCELLED_CHARGE = Duration.ofHours(1);

  @Inject CurrentAccount account;
  @Inject BilledSubscriptions subscriptions;
  @Inject ProfileAssignments assignments;
  @Inject EmailScheduler emails;
  @Inject DueWork dueWork;
  @Inject EventLog events;

  void afterFailure(@Observes InvoiceChanges.LeftUnpaid failure) {
    Invoice invoice = failure.invoice();
    if (!invoice.isAutomatic()
        || !invoice.collection().mayRetry()
        || invoice.status() != InvoiceStatus.OPEN) {
      return;
    }
    DunningState started = invoice.collection().dunning();
    DunningState state = started == null ? start(invoice) : started;
    if (state.isRunning()) {
      DunningState next = next(makeUpForDelay(state), failure);
      plan(invoice, next);
      if (!failure.wasCancelled()) {
        emails.afterFailure(invoice, started, next);
      }
    }
  }

  void stopWaitingForMethod(Invoice invoice) {
    DunningState state = invoice.collection().dunning();
    if (state != null && state.status() == DunningState.DunningStatus.UPDATE_PAYMENT_METHOD) {
      InvoiceView before = invoice.view();
      plan(invoice, state.retryingAt(account.now()));
      events.changed(EventType.INVOICE_UPDATED, before, invoice.view());
    }
  }

  /** Takes up retries that were held while a subscription was paused. */
  public void resume(Invoice invoice) {
    DunningState state = invoice.collection().dunning();
    if (state != null && state.isRunning()) {
      plan(invoice, state);
    }
  }

  private DunningState start(Invoice invoice) {
    String subscriptionId = invoice.subscriptionId();
    BillingCalendar calendar =
        subscriptionId == null ? null : subscriptions.calendar(subscriptionId);
    DunningProfile profile =
        assignments.resolve(
            subscriptionId == null ? List.of() : subscriptions.priceIds(subscriptionId),
            calendar == null ? CycleLength.MEDIUM : CycleLength.of(calendar.interval()));
    return DunningState.start(
        account.now(),
        RetrySchedule.times(profile, account.now(), calendar, invoice.netD()),
        Json.tree(profile));
  }

  private DunningState makeUpForDelay(DunningState state) {
    Instant due = state.runningRetryDueAt();
    return due == null
        ? state
        : state.replanned(RetrySchedule.afterDelay(state.retryTimes(), due, account.now()));
  }

  private DunningState next(DunningState state, InvoiceChanges.LeftUnpaid failure) {
    Instant now = account.now();
    if (!failure.hasMethodLeft()) {
      return state.idle(DunningState.DunningStatus.UPDATE_PAYMENT_METHOD);
    }
    if (failure.wasCancelled()) {
      return state.retryingAt(now.plus(AFTER_CANCELLED_CHARGE));
    }
    // A payment tried by hand uses up no retry.
    if (state.nextRetryAt() != null) {
      return state;
    }
    return state.retryingAt(
        state.retryTimes().stream().filter(now::isBefore).findFirst().orElse(null));
  }

  /** With no retry to come, the cycle ends at the time of its last one. */
  private void plan(Invoice invoice, DunningState state) {
    invoice.collection().dun(state);
    dueWork.set(
        DunningWork.KIND,
        invoice.id(),
        invoice.customerId(),
        requireNonNullElse(state.nextRetryAt(), state.lastRetryAt()));
  }
}
