package dev.dunlin.subscription.renewal;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.CancellationReason;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.cancellation.SubscriptionCanceller;
import dev.dunlin.subscription.change.DueSteps;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.subscription.pause.SubscriptionPauser;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes each subscription's {@link NextStep}, for the timer and for requests alike. */
@ApplicationScoped
public class SubscriptionLifecycle implements DueSteps {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject SubscriptionInvoices invoices;
  @Inject InvoiceDrafts drafts;
  @Inject InvoiceCloser closer;
  @Inject SubscriptionPauser pauser;
  @Inject MeteredBilling usage;
  @Inject SubscriptionCanceller canceller;

  /** Takes one step for each subscription that has one due. Returns whether any had. */
  boolean step(List<Subscription> subscriptions, Dispatch dispatch) {
    Map<Subscription, NextStep.Step> due = new LinkedHashMap<>();
    subscriptions.forEach(
        subscription ->
            NextStep.of(subscription)
                .filter(step -> !step.at().isAfter(account.now()))
                .ifPresent(step -> due.put(subscription, step)));
    if (due.isEmpty()) {
      return false;
    }
    SubscriptionInvoices.Inputs loaded = invoices.inputs(subscriptions);
    // Usage becomes pending items, so those are read again where there is any.
    SubscriptionInvoices.Inputs inputs =
        usage.closeForRenewal(dueFor(NextStep.Action.RENEW, due))
            ? invoices.inputs(subscriptions)
            : loaded;
    SubscriptionInvoices.PreviewInputs previewInputs =
        invoices.previewInputs(dueFor(NextStep.Action.ANNOUNCE_RENEWAL, due));
    due.forEach((subscription, step) -> take(subscription, step, inputs, previewInputs, dispatch));
    return true;
  }

  private static List<Subscription> dueFor(
      NextStep.Action action, Map<Subscription, NextStep.Step> due) {
    return due.entrySet().stream()
        .filter(entry -> entry.getValue().action() == action)
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public void catchUp(Subscription subscription, Dispatch dispatch) {
    boolean stepped = true;
    while (stepped) {
      stepped = step(List.of(subscription), dispatch);
    }
  }

  /** Begins the trial or the first period. The caller records the event and issues the draft. */
  public Invoice start(Subscription subscription, SubscriptionInvoices.Inputs inputs) {
    if (subscription.isInTrialPeriod()) {
      subscription.moveTo(SubscriptionStatus.TRIALING);
      return invoices.openTrial(subscription, inputs);
    }
    if (subscription.chargesAtItsStart()) {
      subscription.awaitFirstPayment(account.now());
    } else {
      subscription.moveTo(SubscriptionStatus.ACTIVE);
    }
    return invoices.openPeriod(subscription, subscription.cycle().period().start(), inputs);
  }

  private void take(
      Subscription subscription,
      NextStep.Step step,
      SubscriptionInvoices.Inputs inputs,
      SubscriptionInvoices.PreviewInputs previewInputs,
      Dispatch dispatch) {
    switch (step.action()) {
      case CANCEL -> canceller.cancelAsPlanned(subscription, dispatch);
      case END_TERM ->
          canceller.cancel(
              subscription, Cancellation.plain(step.at(), CancellationReason.TERM_ENDED), dispatch);
      case EXPIRE -> expire(subscription, dispatch);
      case START -> startAsScheduled(subscription, inputs, dispatch);
      case ANNOUNCE_TRIAL_END -> announceTrialEnd(subscription);
      case ANNOUNCE_RENEWAL -> announceRenewal(subscription, inputs, previewInputs);
      case PAUSE ->
          pauser.pause(
              subscription,
              requireNonNull(subscription.plannedChanges().pause()),
              step.at(),
              dispatch);
      case RESUME -> pauser.resume(subscription, step.at(), dispatch);
      case RENEW -> renew(subscription, step.at(), inputs, dispatch);
    }
  }

  private void startAsScheduled(
      Subscription subscription, SubscriptionInvoices.Inputs inputs, Dispatch dispatch) {
    SubscriptionView before = subscription.view();
    Invoice draft = start(subscription, inputs);
    if (subscription.status() == SubscriptionStatus.ACTIVE) {
      subscriptionEvents.record(EventType.SUBSCRIPTION_ACTIVATED, before, subscription);
    } else {
      subscriptionEvents.updated(before, subscription);
    }
    drafts.issue(draft, dispatch);
  }

  private void renew(
      Subscription subscription,
      Instant at,
      SubscriptionInvoices.Inputs inputs,
      Dispatch dispatch) {
    boolean endsTrial = subscription.status() == SubscriptionStatus.TRIALING;
    boolean changesPlan =
        subscription.plannedChanges().planAfter(subscription.cycle().cyclesBilled()).isPresent();
    if (!endsTrial && !changesPlan && subscription.terms().isAutomatic()) {
      // The invoice's events tell of a plain renewal, and subscription.renewed once it is paid.
      drafts.issueAfterDelay(invoices.openPeriod(subscription, at, inputs));
      return;
    }
    SubscriptionView before = subscription.view();
    Invoice draft = invoices.openPeriod(subscription, at, inputs);
    if (changesPlan && !before.items().equals(subscription.items())) {
      subscriptionEvents.record(EventType.SUBSCRIPTION_PLAN_CHANGED, before, subscription);
      before = subscription.view();
    }
    if (endsTrial) {
      subscription.moveTo(SubscriptionStatus.ACTIVE);
      subscriptionEvents.record(EventType.SUBSCRIPTION_ACTIVATED, before, subscription);
      drafts.issue(draft, dispatch);
    } else {
      // A sent invoice may not be paid for weeks, so its new period is reported now.
      subscriptionEvents.updated(before, subscription);
      drafts.issueAfterDelay(draft);
    }
  }

  /** Voiding the first invoice expires the subscription. A charge in flight is waited for. */
  private void expire(Subscription subscription, Dispatch dispatch) {
    subscription.stopExpiring();
    Invoice first =
        entities.referred(Invoice.class, requireNonNull(subscription.cycle().invoiceId()));
    if (first.status() == InvoiceStatus.UNCOLLECTIBLE) {
      SubscriptionView before = subscription.view();
      subscription.moveTo(SubscriptionStatus.INCOMPLETE_EXPIRED);
      subscriptionEvents.updated(before, subscription);
    } else {
      closer.voidUnlessPaid(first, dispatch);
    }
  }

  private void announceTrialEnd(Subscription subscription) {
    subscription.replan(planned -> planned.withTrial(requireNonNull(planned.trial()).announced()));
    subscriptionEvents.record(
        EventType.SUBSCRIPTION_TRIAL_WILL_END, subscription.view(), subscription);
  }

  private void announceRenewal(
      Subscription subscription,
      SubscriptionInvoices.Inputs inputs,
      SubscriptionInvoices.PreviewInputs previewInputs) {
    Instant renewsAt = NextStep.nextInvoiceAt(subscription).orElseThrow();
    int daysAhead = account.settings().upcomingInvoiceDays();
    // A new period times its notice by its end, which a pause may follow.
    if (daysAhead > 0 && renewsAt.minus(Duration.ofDays(daysAhead)).isAfter(account.now())) {
      subscription.cycle().noticeInvoiceAt(renewsAt, daysAhead, account.now());
      return;
    }
    subscription.cycle().announced(renewsAt);
    // After downtime the renewal may be due already, and is then no news.
    if (renewsAt.isAfter(account.now())) {
      events.about(
          EventType.INVOICE_UPCOMING,
          subscription.view(),
          invoices.preview(subscription, renewsAt, inputs, previewInputs));
    }
  }
}
