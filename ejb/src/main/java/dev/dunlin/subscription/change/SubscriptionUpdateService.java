package dev.dunlin.subscription.change;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.plan.FixedTerm;
import dev.dunlin.subscription.plan.Trial;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes a subscription's own fields. */
@Stateless
@TransactionAttribute(MANDATORY)
public class SubscriptionUpdateService {
  private static final Set<String> LABELS = Set.of("description", "metadata");
  private static final Set<String> NEVER_WAIT =
      Set.of("description", "metadata", "cancel_at_period_end", "cancellation_details");

  @Inject CurrentAccount account;
  @Inject SubscriptionChanges changes;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject SubscriptionInvoices subscriptionInvoices;
  @Inject PaymentMethodService methods;
  @Inject SubscriptionMandates mandates;
  @Inject SubscriptionPricing pricing;
  @Inject InvoiceQueries invoices;

  public SubscriptionView update(String id, Patch<SubscriptionSettings> patch) {
    return update(id, patch, Dispatch.INLINE);
  }

  /** A processor's event comes here too, when it reports a card that was saved for the portal. */
  public SubscriptionView update(String id, Patch<SubscriptionSettings> patch, Dispatch dispatch) {
    boolean onlyLabels = LABELS.containsAll(patch.fields());
    Subscription subscription = changes.begin(id, dispatch);
    if (!NEVER_WAIT.containsAll(patch.fields())) {
      SubscriptionChanges.requireNotCharging(subscription);
    }
    SubscriptionView before = subscription.view();
    SubscriptionSettings wanted = patch.applyTo(SubscriptionSettings.of(before));
    subscription.describe(wanted.description(), wanted.metadata());
    if (!onlyLabels) {
      subscription.requireRunning("be changed, apart from its description and metadata");
      changeTerms(subscription, wanted, patch.fields().contains("net_d"));
      mandates.change(subscription, wanted.mandateId());
      changeCancellation(subscription, wanted);
      changeAutoRenew(subscription, Boolean.TRUE.equals(wanted.contractAutoRenew()));
      if (!Objects.equals(wanted.trialEnd(), before.trialEnd())) {
        moveTrialEnd(subscription, wanted.trialEnd(), "trial_end");
      }
      extendTrial(subscription, pricing.change(subscription, wanted));
    }
    subscriptionEvents.updated(before, subscription);
    return changes.end(subscription, dispatch);
  }

  /** Ending it now, or with null, starts billing at once. An anchor chosen for later stays. */
  public void moveTrialEnd(Subscription subscription, @Nullable Instant asked, String param) {
    BillingCycle cycle = subscription.cycle();
    if (!subscription.isInTrialPeriod() || !cycle.period().end().isAfter(account.now())) {
      throw Refusal.wrongState(
          "subscription", subscription.status(), "have its trial changed: it is not in one");
    }
    Instant earliest =
        subscription.status() == SubscriptionStatus.SCHEDULED
            ? cycle.period().start()
            : account.now();
    Instant end = requireNonNullElse(asked, earliest);
    if (end.isBefore(earliest)) {
      throw Refusal.invalid(param, "must not be before " + earliest);
    }
    Instant anchor = cycle.calendar().anchor();
    boolean keepsAnchor = anchor.isAfter(cycle.period().end()) && anchor.isAfter(end);
    cycle.moveEnd(end, keepsAnchor ? anchor : end, false);
    // A trial that is ended on the spot gets no notice that it will end.
    subscription.replan(
        plannedChanges -> {
          Trial moved = requireNonNull(plannedChanges.trial()).endingAt(end);
          return plannedChanges.withTrial(end.equals(earliest) ? moved.announced() : moved);
        });
    subscriptionInvoices.noticeRenewal(subscription);
  }

  private void extendTrial(Subscription subscription, int days) {
    if (days > 0) {
      BillingCycle cycle = subscription.cycle();
      moveTrialEnd(
          subscription,
          cycle.period().end().atZone(cycle.calendar().zone()).plusDays(days).toInstant(),
          "coupon_id");
    }
  }

  /** Invoices that exist keep their terms, but are charged to the new method. */
  private void changeTerms(
      Subscription subscription, SubscriptionSettings wanted, boolean namesNetD) {
    String methodId = wanted.defaultPaymentMethodId();
    if (!Objects.equals(methodId, subscription.terms().paymentMethodId())) {
      if (methodId != null) {
        methods.ownedBy(subscription.customerId(), methodId, "default_payment_method_id");
      }
      invoices
          .unsettledOfSubscription(subscription.id())
          .forEach(invoice -> invoice.collection().prefer(methodId));
    }
    // The days that were allowed for paying a sent invoice would cut short the retries of a charge.
    boolean dropsNetD =
        !namesNetD
            && subscription.terms().method() == CollectionMethod.SEND_INVOICE
            && wanted.collectionMethod() != CollectionMethod.SEND_INVOICE;
    subscription.collectBy(
        PaymentTerms.of(wanted.collectionMethod(), dropsNetD ? null : wanted.netD(), methodId));
  }

  private static void changeCancellation(Subscription subscription, SubscriptionSettings wanted) {
    Cancellation planned = subscription.plannedChanges().cancellation();
    if (Boolean.TRUE.equals(wanted.cancelAtPeriodEnd())) {
      subscription.replan(
          plannedChanges ->
              plannedChanges.withCancellation(
                  Cancellation.atPeriodEnd(wanted.cancellationDetails())));
    } else if (planned != null) {
      Cancellation kept =
          planned.at() == null
              ? null
              : new Cancellation(
                  planned.at(), planned.reason(), planned.refund(), wanted.cancellationDetails());
      subscription.replan(plannedChanges -> plannedChanges.withCancellation(kept));
    } else if (wanted.cancellationDetails() != null) {
      throw Refusal.invalid(
          "cancellation_details", "needs a cancellation, such as cancel_at_period_end");
    }
  }

  private static void changeAutoRenew(Subscription subscription, boolean autoRenew) {
    FixedTerm term = subscription.plannedChanges().term();
    if (term != null) {
      subscription.replan(
          plannedChanges ->
              plannedChanges.withTerm(
                  new FixedTerm(term.totalCycles(), autoRenew, term.endsAfterCycle())));
    } else if (autoRenew) {
      throw Refusal.invalid(
          "contract_auto_renew", "needs a subscription with total_billing_cycles");
    }
  }
}
