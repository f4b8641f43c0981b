package dev.dunlin.subscription.pause;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.dunning.RetryPlanner;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.PeriodBreak;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.Pause;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.change.BillingResult;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.subscription.proration.UnusedTime;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Stops and restarts billing, on request or when the time comes. */
@ApplicationScoped
public class SubscriptionPauser {
  @Inject AccountEntities entities;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject UpcomingInvoices upcomingInvoices;
  @Inject SubscriptionInvoices subscriptionInvoices;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceDrafts drafts;
  @Inject InvoiceCloser closer;
  @Inject RetryPlanner retries;
  @Inject MeteredBilling usage;
  @Inject UnusedTime unusedTime;

  /** What is paid stays paid for. A period whose invoice is still a draft is not billed at all. */
  public void pause(Subscription subscription, Pause how, Instant at, Dispatch dispatch) {
    SubscriptionView before = subscription.view();
    BillingCycle cycle = subscription.cycle();
    Optional<Invoice> withdrawn =
        cycle
            .opener(entities)
            .filter(
                opener ->
                    opener.status() == InvoiceStatus.DRAFT
                        && !subscription.isInTrialPeriod()
                        && at.isBefore(cycle.period().end()));
    // A change in the draft's hour has an invoice of its own, and a resumption bills its time
    // again.
    UnusedTime.Credit credit =
        withdrawn.isPresent() ? unusedTime.from(subscription, at) : UnusedTime.Credit.NONE;
    subscription.moveTo(SubscriptionStatus.PAUSED);
    subscription.replan(
        planned ->
            planned.withPause(new Pause(at, how.forCycles(), how.resumesAt(), how.untilPaid())));
    withdrawn.ifPresent(opener -> cycle.withdraw(opener, at));
    upcomingInvoices.planNotice(subscription);
    subscriptionEvents.record(EventType.SUBSCRIPTION_PAUSED, before, subscription);
    withdrawn.ifPresent(opener -> closer.markVoid(opener, dispatch));
    unusedTime.settle(subscription, credit);
  }

  /** A pause that was planned for the period's end begins early, and ends on its own terms. */
  public void pauseUntilPaid(Subscription subscription, Instant at, Dispatch dispatch) {
    pause(
        subscription,
        requireNonNullElse(
            subscription.plannedChanges().pause(), new Pause(null, null, null, true)),
        at,
        dispatch);
  }

  public void resumeAfterPayment(Subscription subscription, Instant at, Dispatch dispatch) {
    Pause pause = subscription.plannedChanges().pause();
    if (pause != null && pause.untilPaid()) {
      resume(subscription, at, dispatch);
    }
  }

  public BillingResult resume(Subscription subscription, Instant at, Dispatch dispatch) {
    SubscriptionView before = subscription.view();
    List<Invoice> unsettled = invoices.unsettledOfSubscription(subscription.id());
    boolean inTrial =
        subscription.isInTrialPeriod() && at.isBefore(subscription.cycle().period().end());
    SubscriptionStatus afterTrial =
        unsettled.stream().anyMatch(Invoice::isInArrears)
            ? SubscriptionStatus.PAST_DUE
            : SubscriptionStatus.ACTIVE;
    subscription.moveTo(inTrial ? SubscriptionStatus.TRIALING : afterTrial);
    subscription.replan(planned -> planned.withPause(null));
    upcomingInvoices.planNotice(subscription);
    unsettled.forEach(retries::resume);
    boolean wasInTrial = subscription.isInTrialPeriod();
    Optional<Invoice> draft = billRestOfPeriod(subscription, at, PeriodBreak.PAUSE);
    subscriptionEvents.record(EventType.SUBSCRIPTION_RESUMED, before, subscription);
    if (wasInTrial && !inTrial) {
      subscriptionEvents.record(
          EventType.SUBSCRIPTION_ACTIVATED, subscription.view(), subscription);
    }
    subscriptionEvents.planChangedIfItHas(before, subscription);
    draft.ifPresent(invoice -> drafts.issue(invoice, dispatch));
    return draft.map(BillingResult::of).orElse(BillingResult.NONE);
  }

  /**
   * After a stretch that was not billed, drafts what is left of the period, unless it is covered.
   */
  public Optional<Invoice> billRestOfPeriod(
      Subscription subscription, Instant at, PeriodBreak cause) {
    if (at.isBefore(subscription.cycle().period().end())) {
      return Optional.empty();
    }
    usage.closeForRestart(subscription, at);
    subscription.cycle().breakFor(cause);
    return Optional.of(
        subscriptionInvoices.openPeriod(
            subscription, at, subscriptionInvoices.inputs(List.of(subscription))));
  }
}
