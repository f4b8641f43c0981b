package dev.dunlin.subscription.change;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.payment.PaymentErrors;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.subscription.plan.PlanChange;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Holds a change of plan or items until its invoice is paid, so that a decline changes nothing. */
@ApplicationScoped
public class HeldChanges {
  @Inject AccountEntities entities;
  @Inject InvoiceDrafts drafts;
  @Inject ImmediatePlanChange immediateChange;
  @Inject MeteredBilling usage;
  @Inject SubscriptionEvents subscriptionEvents;

  /** Refuses if no charge can be sent, for want of a method or because of a mandate. */
  void charge(Subscription subscription, PlanChange change, Invoice draft) {
    subscription.replan(planned -> planned.withChanges(planned.waitingChange(), change));
    drafts.issue(draft, Dispatch.INLINE);
    if (draft.status() == InvoiceStatus.VOID) {
      throw PaymentErrors.notAttempted(draft.collection().lastFailureCode());
    }
  }

  /** A preview sends no charge, so it shows what a successful one would bring. */
  BillingResult assumePaid(Subscription subscription, BillingResult charged) {
    PlanChange change = subscription.plannedChanges().chargingChange();
    if (change != null) {
      apply(
          subscription,
          change,
          entities.referred(Invoice.class, requireNonNull(change.invoiceId())),
          Dispatch.INLINE);
    }
    return charged;
  }

  public void apply(Subscription subscription, PlanChange change, Invoice paid, Dispatch dispatch) {
    if (paid.reason().opensPeriod()) {
      immediateChange.apply(subscription, change, paid, dispatch);
      return;
    }
    SubscriptionView before = subscription.view();
    usage.changeItems(subscription, requireNonNull(change.startsAt()), change.plan().items());
    subscription.replaceItems(change.plan().items());
    subscription.replan(planned -> planned.withChanges(planned.waitingChange(), null));
    subscription.invoiced(paid);
    subscriptionEvents.updated(before, subscription);
  }
}
