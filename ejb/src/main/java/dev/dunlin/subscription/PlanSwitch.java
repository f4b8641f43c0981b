package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventType;
import dev.dunlin.invoice.CloseInvoices;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.platform.db.Rows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;

/** Applies a plan change that restarts the period. */
@ApplicationScoped
public class PlanSwitch {
  @Inject Rows rows;
  @Inject SubscriptionInvoices invoices;
  @Inject CloseInvoices closer;
  @Inject PendingProrations pendingProrations;
  @Inject SubscriptionLog log;
  @Inject MeteredBilling usage;

  void apply(Subscription subscription, PlanChange change, Invoice invoice) {
    SubscriptionView before = subscription.view();
    Instant start = requireNonNull(change.startsAt());

    // The old plan's renewal, if it is still a draft, would bill the same time again.
    Optional<Invoice> withdrawn =
        subscription
            .cycle()
            .opener(rows)
            .filter(
                opener ->
                    opener.status() == InvoiceStatus.DRAFT && !subscription.isInTrialPeriod());
    pendingProrations.cutAt(subscription, start);
    usage.close(subscription, start, change.plan().items());
    withdrawn.ifPresent(replaced -> subscription.cycle().withdraw(replaced, start));
    invoices.enter(
        subscription,
        NextPeriod.restarting(change.plan(), subscription.cycle().calendar().zone(), start),
        invoice);
    log.record(EventType.SUBSCRIPTION_PLAN_CHANGED, before, subscription);
    if (subscription.status() == SubscriptionStatus.TRIALING) {
      SubscriptionView trialing = subscription.view();
      subscription.arrange(
          arranged -> arranged.withTrial(requireNonNull(arranged.trial()).endingAt(start)));
      subscription.moveTo(SubscriptionStatus.ACTIVE);
      log.record(EventType.SUBSCRIPTION_ACTIVATED, trialing, subscription);
    }
    withdrawn.ifPresent(closer::markVoid);
  }
}
