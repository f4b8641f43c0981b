package dev.dunlin.subscription.renewal;

import dev.dunlin.dunning.DunningExhausted;
import dev.dunlin.dunning.DunningProfile;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.PeriodBreak;
import dev.dunlin.invoice.collection.ChangeInvoices;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.item.ReservedItems;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.CancellationReason;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.arrears.UnusedPayments;
import dev.dunlin.subscription.cancellation.LateCancellationRefunds;
import dev.dunlin.subscription.cancellation.SubscriptionCanceller;
import dev.dunlin.subscription.change.HeldChanges;
import dev.dunlin.subscription.change.UnpaidChanges;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.pause.SubscriptionPauser;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.proration.SeparateCredits;
import dev.dunlin.subscription.proration.VoidedProrations;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Moves subscriptions as their invoices are paid, fail, fall overdue or are voided. */
@ApplicationScoped
public class InvoiceOutcomeHandler {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject InvoiceQueries invoices;

  @Inject InvoiceDrafts drafts;
  @Inject InvoiceCloser closer;
  @Inject VoidedProrations voidedProrations;
  @Inject SeparateCredits separateCredits;
  @Inject HeldChanges heldChanges;
  @Inject UnpaidChanges unpaidChanges;
  @Inject UnusedPayments unusedPayments;
  @Inject ReservedItems reservedItems;
  @Inject SubscriptionPauser pauser;
  @Inject SubscriptionCanceller canceller;
  @Inject LateCancellationRefunds lateRefunds;
  @Inject SubscriptionInvoices subscriptionInvoices;

  void paid(@Observes InvoiceChanges.Paid paid) {
    List<Subscription> subscriptions =
        entities.all(
            Subscription.class,
            paid.invoices().stream()
                .map(Invoice::subscriptionId)
                .filter(Objects::nonNull)
                .toList());
    Set<String> paidUp = paidUp(subscriptions);
    // What was found holds only until a subscription is credited, which may bill it again.
    Predicate<Subscription> owes =
        subscription -> !paidUp.contains(subscription.id()) && owesArrears(subscription);
    for (Invoice invoice : paid.invoices()) {
      follow(invoice, subscription -> credit(subscription, invoice, owes, paid.dispatch()));
      paidUp.remove(invoice.subscriptionId());
    }
    for (Subscription subscription : subscriptions) {
      if (subscription.status().hasEnded()) {
        paid.invoices().stream()
            .filter(invoice -> subscription.id().equals(invoice.subscriptionId()))
            .forEach(invoice -> lateRefunds.refund(subscription, invoice, paid.dispatch()));
        subscriptionInvoices.billAfterTheEnd(subscription, paid.dispatch());
      }
    }
  }

  void failed(@Observes InvoiceChanges.PaymentFailed failure) {
    Invoice invoice = failure.invoice();
    if (invoice.isSent()
        || invoice.reason() == BillingReason.SUBSCRIPTION_CHARGE
        || invoice.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE
        || ChangeInvoices.fallsWithItsChange(invoice)
        || invoice.status() != InvoiceStatus.OPEN) {
      return;
    }
    follow(
        invoice,
        subscription -> {
          SubscriptionView before = subscription.view();
          subscription.paymentFailed();
          subscriptionEvents.paymentFailed(
              before, subscription, invoice.collection().lastFailureCode());
          DunningState dunning = invoice.collection().dunning();
          if (dunning == null
              ? !invoice.isAutomatic()
              : subscription.failureCount() >= DunningProfile.of(dunning).pastDueAfterFailures()) {
            fallPastDue(subscription);
          }
        });
  }

  void reopened(@Observes InvoiceChanges.Reopened reopened) {
    Invoice invoice = reopened.invoice();
    if (invoice.reason().opensPeriod()) {
      follow(
          invoice,
          subscription -> {
            SubscriptionView before = subscription.view();
            subscription.unpaid(invoice.period());
            subscriptionEvents.updated(before, subscription);
          });
    }
  }

  void overdue(@Observes InvoiceChanges.Overdue overdue) {
    follow(overdue.invoice(), this::fallPastDue);
  }

  void voided(@Observes InvoiceChanges.Voided voided) {
    Invoice invoice = voided.invoice();
    String subscriptionId = invoice.subscriptionId();
    if (subscriptionId != null) {
      dropPending(entities.referred(Subscription.class, subscriptionId), invoice);
    }
    follow(
        invoice,
        subscription -> {
          SubscriptionView before = subscription.view();
          if (subscription.status() == SubscriptionStatus.INCOMPLETE) {
            subscription.moveTo(SubscriptionStatus.INCOMPLETE_EXPIRED);
            subscriptionEvents.updated(before, subscription);
          } else if (changeChargedBy(subscription, invoice).isPresent()) {
            subscription.replan(
                plannedChanges -> plannedChanges.withChanges(plannedChanges.waitingChange(), null));
          } else {
            recover(subscription, voided.dispatch());
          }
        });
  }

  private void dropPending(Subscription subscription, Invoice voided) {
    if (voided.reason() == BillingReason.SUBSCRIPTION_PLAN_CHANGE && voided.isAutomatic()) {
      // The old period goes on, so its time is not credited after all.
      reservedItems.removeOf(voided);
    } else if (subscription.status().hasEnded() || !ChangeInvoices.fallsWithItsChange(voided)) {
      voidedProrations.follow(subscription, voided);
      separateCredits.takeBackAfterVoiding(subscription, voided);
    } else {
      voidedProrations.limitAfter(subscription, voided);
    }
  }

  void writtenOff(@Observes InvoiceChanges.WrittenOff writtenOff) {
    follow(writtenOff.invoice(), subscription -> recover(subscription, writtenOff.dispatch()));
  }

  void exhausted(@Observes DunningExhausted exhausted) {
    follow(
        exhausted.invoice(),
        subscription -> {
          switch (exhausted.stake()) {
            case SUBSCRIPTION -> takeFinalAction(subscription, exhausted);
            case CHANGE ->
                unpaidChanges.undo(subscription, exhausted.invoice(), exhausted.dispatch());
            case NOTHING -> spare(subscription, exhausted);
          }
        });
  }

  private void takeFinalAction(Subscription subscription, DunningExhausted exhausted) {
    switch (exhausted.profile().terminationAction()) {
      case CANCEL -> cancelForArrears(subscription, exhausted.profile(), exhausted.dispatch());
      case LEAVE_ACTIVE -> fallPastDue(subscription);
      case MARK_UNPAID -> markUnpaid(subscription);
      case PAUSE -> {
        if (subscription.status().next().contains(SubscriptionStatus.PAUSED)) {
          pauser.pauseUntilPaid(subscription, account.now(), exhausted.dispatch());
        }
      }
    }
  }

  /** Its period is paid, so it goes on. A profile that leaves it past due still does. */
  private void spare(Subscription subscription, DunningExhausted exhausted) {
    if (exhausted.invoice().isInArrears()
        || exhausted.profile().terminationAction()
            == DunningProfile.TerminationAction.LEAVE_ACTIVE) {
      fallPastDue(subscription);
    } else {
      recover(subscription, exhausted.dispatch());
    }
  }

  /** Applies a reaction to an invoice's running subscription, and reschedules it if need be. */
  private void follow(Invoice invoice, Consumer<Subscription> reaction) {
    String subscriptionId = invoice.subscriptionId();
    if (subscriptionId == null) {
      return;
    }
    Subscription subscription = entities.referred(Subscription.class, subscriptionId);
    if (!subscription.status().hasEnded()) {
      Optional<NextStep.Step> planned = NextStep.of(subscription);
      reaction.accept(subscription);
      if (!planned.equals(NextStep.of(subscription))) {
        subscriptionEvents.schedule(subscription);
      }
    }
  }

  private void credit(
      Subscription subscription, Invoice invoice, Predicate<Subscription> owes, Dispatch dispatch) {
    SubscriptionView before = subscription.view();
    Optional<PlanChange> change = changeChargedBy(subscription, invoice);
    if (invoice.reason().opensPeriod() && (change.isPresent() || !subscription.isInTrialPeriod())) {
      boolean isCurrent =
          change.isPresent() || invoice.id().equals(subscription.cycle().invoiceId());
      // A plan change may have cut an earlier period short.
      subscription.paid(
          isCurrent
              ? invoice.period()
              : invoice.period().before(subscription.cycle().period().start()),
          isCurrent);
    }
    if (change.isPresent()) {
      heldChanges.apply(subscription, change.get(), invoice, dispatch);
      if (subscription.status() == SubscriptionStatus.PAST_DUE) {
        recover(subscription, dispatch);
      }
    } else if (subscription.status() == SubscriptionStatus.INCOMPLETE) {
      subscription.stopExpiring();
      subscription.arrearsCleared();
      subscription.moveTo(SubscriptionStatus.ACTIVE);
      subscriptionEvents.record(EventType.SUBSCRIPTION_ACTIVATED, before, subscription);
    } else {
      Optional<Invoice> restarted = clearArrears(subscription, owes);
      if (invoice.reason() == BillingReason.SUBSCRIPTION_CYCLE) {
        subscriptionEvents.record(EventType.SUBSCRIPTION_RENEWED, before, subscription);
      } else {
        subscriptionEvents.updated(before, subscription);
      }
      restarted.ifPresent(draft -> issueRestart(draft, before, subscription, dispatch));
    }
    if (invoice.total() > 0) {
      pauser.resumeAfterPayment(subscription, account.now(), dispatch);
    }
  }

  private void recover(Subscription subscription, Dispatch dispatch) {
    SubscriptionView before = subscription.view();
    Optional<Invoice> restarted = clearArrears(subscription, this::owesArrears);
    subscriptionEvents.updated(before, subscription);
    restarted.ifPresent(draft -> issueRestart(draft, before, subscription, dispatch));
  }

  /** A booked change or a schedule's phase may have begun with the new period. */
  private void issueRestart(
      Invoice draft, SubscriptionView before, Subscription subscription, Dispatch dispatch) {
    subscriptionEvents.planChangedIfItHas(before, subscription);
    drafts.issue(draft, dispatch);
  }

  /**
   * Active again once no failed invoice is owed. After {@code unpaid}, billing restarts from now.
   */
  private Optional<Invoice> clearArrears(Subscription subscription, Predicate<Subscription> owes) {
    SubscriptionStatus status = subscription.status();
    if (!hasFailed(subscription) || owes.test(subscription)) {
      return Optional.empty();
    }
    subscription.arrearsCleared();
    if (isBehind(status)) {
      subscription.moveTo(SubscriptionStatus.ACTIVE);
    }
    // A pause that was planned for a period's end that has passed is due now, and nothing is
    // billed.
    boolean restarts =
        status == SubscriptionStatus.UNPAID
            && NextStep.nextInvoiceAt(subscription).isPresent()
            && subscription.plannedChanges().pause() == null;
    return restarts
        ? pauser.billRestOfPeriod(subscription, account.now(), PeriodBreak.UNPAID)
        : Optional.empty();
  }

  /**
   * Of those that have had a failure, the ones that owe no failed invoice now. It takes one query.
   */
  private Set<String> paidUp(List<Subscription> subscriptions) {
    Set<String> ids =
        new HashSet<>(
            AccountEntity.ids(
                subscriptions.stream().filter(InvoiceOutcomeHandler::hasFailed).toList()));
    invoices.unsettledOfSubscriptions(ids).stream()
        .filter(Invoice::isInArrears)
        .forEach(invoice -> ids.remove(invoice.subscriptionId()));
    return ids;
  }

  private boolean owesArrears(Subscription subscription) {
    return invoices.unsettledOfSubscription(subscription.id()).stream()
        .anyMatch(Invoice::isInArrears);
  }

  private static boolean hasFailed(Subscription subscription) {
    return isBehind(subscription.status()) || subscription.failureCount() > 0;
  }

  private static boolean isBehind(SubscriptionStatus status) {
    return status == SubscriptionStatus.PAST_DUE || status == SubscriptionStatus.UNPAID;
  }

  private void fallPastDue(Subscription subscription) {
    if (subscription.status() == SubscriptionStatus.ACTIVE) {
      SubscriptionView before = subscription.view();
      subscription.moveTo(SubscriptionStatus.PAST_DUE);
      subscriptionEvents.record(EventType.SUBSCRIPTION_PAST_DUE, before, subscription);
    }
  }

  private void markUnpaid(Subscription subscription) {
    if (subscription.status().next().contains(SubscriptionStatus.UNPAID)) {
      SubscriptionView before = subscription.view();
      subscription.moveTo(SubscriptionStatus.UNPAID);
      subscriptionEvents.updated(before, subscription);
    }
  }

  private void cancelForArrears(
      Subscription subscription, DunningProfile profile, Dispatch dispatch) {
    Cancellation how = Cancellation.plain(account.now(), CancellationReason.DUNNING_EXHAUSTED);
    Optional<UnusedPayments.Credit> overpaid = unusedPayments.of(subscription);
    if (overpaid.isEmpty()) {
      writeOffArrears(subscription, profile);
      canceller.cancel(subscription, how, dispatch);
      return;
    }
    UnusedPayments.Credit credit = unusedPayments.cutPending(subscription, overpaid.get());
    canceller.cancel(subscription, how, dispatch);
    unusedPayments.giveBack(subscription, credit, dispatch);
    writeOffArrears(subscription, profile);
  }

  private void writeOffArrears(Subscription subscription, DunningProfile profile) {
    if (profile.invoiceStatusOnFailure() == DunningProfile.InvoiceEnd.MARK_UNCOLLECTIBLE) {
      invoices.unsettledOfSubscription(subscription.id()).stream()
          .filter(invoice -> invoice.isInArrears() && !invoice.collection().isInFlight())
          .forEach(closer::markUncollectible);
    }
  }

  private static Optional<PlanChange> changeChargedBy(Subscription subscription, Invoice invoice) {
    return Optional.ofNullable(subscription.plannedChanges().chargingChange())
        .filter(change -> invoice.id().equals(change.invoiceId()));
  }
}
