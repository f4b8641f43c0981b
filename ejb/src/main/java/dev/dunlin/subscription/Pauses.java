package dev.dunlin.subscription;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.dunning.PlanRetries;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.CloseInvoices;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceDrafts;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.PeriodBreak;
import dev.dunlin.platform.db.Rows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Stops and restarts billing, on request or when the time comes. */
@ApplicationScoped
public class Pauses {
  @Inject Rows rows;
  @Inject SubscriptionLog log;
  @Inject SubscriptionInvoices subscriptionInvoices;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceDrafts drafts;
  @Inject CloseInvoices closer;
  @Inject PlanRetries retries;
  @Inject MeteredBilling usage;

  /** What is paid stays paid for. A period whose invoice is still a draft is not billed at all. */
  void pause(Subscription subscription, Pause how, Instant at) {
    SubscriptionView before = subscription.view();
    Cycle cycle = subscription.cycle();
    Optional<Invoice> withdrawn =
        cycle
            .opener(rows)
            .filter(
                opener ->
                    opener.status() == InvoiceStatus.DRAFT
                        && !subscription.isInTrialPeriod()
                        && at.isBefore(cycle.period().end()));
    subscription.moveTo(SubscriptionStatus.PAUSED);
    subscription.arrange(
        arranged ->
            arranged.withPause(new Pause(at, how.forCycles(), how.resumesAt(), how.untilPaid())));
    withdrawn.ifPresent(opener -> cycle.withdraw(opener, at));
    log.record(EventType.SUBSCRIPTION_PAUSED, before, subscription);
    withdrawn.ifPresent(closer::markVoid);
  }

  /** A pause that was planned for the period's end begins early, and ends on its own terms. */
  void pauseUntilPaid(Subscription subscription, Instant at) {
    pause(
        subscription,
        requireNonNullElse(subscription.arrangements().pause(), new Pause(null, null, null, true)),
        at);
  }

  void resumeAfterPayment(Subscription subscription, Instant at) {
    Pause pause = subscription.arrangements().pause();
    if (pause != null && pause.untilPaid()) {
      resume(subscription, at);
    }
  }

  Effects resume(Subscription subscription, Instant at) {
    SubscriptionView before = subscription.view();
    List<Invoice> unsettled = invoices.unsettledOfSubscription(subscription.id());
    boolean inTrial =
        subscription.isInTrialPeriod() && at.isBefore(subscription.cycle().period().end());
    SubscriptionStatus standing =
        unsettled.stream().anyMatch(Invoice::isInArrears)
            ? SubscriptionStatus.PAST_DUE
            : SubscriptionStatus.ACTIVE;
    subscription.moveTo(inTrial ? SubscriptionStatus.TRIALING : standing);
    subscription.arrange(arranged -> arranged.withPause(null));
    unsettled.forEach(retries::resume);
    boolean wasInTrial = subscription.isInTrialPeriod();
    Optional<Invoice> draft = billRestOfPeriod(subscription, at, PeriodBreak.PAUSE);
    log.record(EventType.SUBSCRIPTION_RESUMED, before, subscription);
    if (wasInTrial && !inTrial) {
      log.record(EventType.SUBSCRIPTION_ACTIVATED, subscription.view(), subscription);
    }
    if (!before.items().equals(subscription.items())) {
      log.planChanged(before, subscription);
    }
    draft.ifPresent(drafts::issueNow);
    return draft.map(Effects::of).orElse(Effects.NONE);
  }

  /**
   * After a stretch that was not billed, drafts what is left of the period, unless it is covered.
   */
  Optional<Invoice> billRestOfPeriod(Subscription subscription, Instant at, PeriodBreak cause) {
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
