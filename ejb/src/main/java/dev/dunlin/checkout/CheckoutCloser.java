package dev.dunlin.checkout;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.subscription.SubscriptionQueries;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** Completes, cancels and expires sessions. */
@ApplicationScoped
public class CheckoutCloser implements WorkHandler {
  static final WorkKind EXPIRY = WorkKind.billing("checkout_expiry");

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject SessionLocks locks;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject EventLog events;
  @Inject InvoiceCloser closer;
  @Inject PaymentQueries payments;
  @Inject SubscriptionQueries subscriptions;

  @Override
  public WorkKind kind() {
    return EXPIRY;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(
        claim.context(),
        () -> {
          List<CheckoutSession> sessions = locks.lockAll(claim.subjectIds());
          List<String> taken = dueWork.take(claim);
          sessions.stream()
              .filter(
                  session ->
                      taken.contains(session.id()) && session.status() == CheckoutStatus.OPEN)
              .forEach(session -> giveUp(session, CheckoutStatus.EXPIRED, Dispatch.QUEUED));
        });
    return DONE;
  }

  /** Its unpaid invoice is voided, once any charge in flight has failed. */
  void giveUp(CheckoutSession locked, CheckoutStatus how, Dispatch dispatch) {
    CheckoutSessionView before = locked.view();
    locked.end(how);
    dueWork.cancel(EXPIRY, locked.id());
    events.changed(
        how == CheckoutStatus.EXPIRED
            ? EventType.CHECKOUT_SESSION_EXPIRED
            : EventType.CHECKOUT_SESSION_CANCELLED,
        before,
        locked.view());
    Optional.ofNullable(locked.invoiceId())
        .map(id -> entities.referred(Invoice.class, id))
        .filter(invoice -> invoice.status().isOutstanding())
        .ifPresent(invoice -> closer.voidUnlessPaid(invoice, dispatch));
  }

  /** Runs after the subscription has become active. Renewals cost it no query. */
  void afterPayment(
      @Observes @Priority(Interceptor.Priority.LIBRARY_AFTER) InvoiceChanges.Paid paid) {
    List<String> ids =
        AccountEntity.ids(
            paid.invoices().stream().filter(CheckoutCloser::mayBeOfCheckout).toList());
    if (!ids.isEmpty()) {
      // An invoice is paid a second time if its first charge was returned.
      entities.list(CheckoutSession.class, new Where().in("invoice_id", ids)).stream()
          .filter(session -> session.status() != CheckoutStatus.COMPLETED)
          .forEach(this::complete);
    }
  }

  static boolean mayBeOfCheckout(Invoice invoice) {
    return invoice.reason() == BillingReason.SUBSCRIPTION_CREATE
        || invoice.reason() == BillingReason.MANUAL;
  }

  /** The event brings the subscription and the charge along, to spare its receiver two calls. */
  void complete(CheckoutSession session) {
    InvoiceView invoice =
        entities.referred(Invoice.class, requireNonNull(session.invoiceId())).view();
    Map<String, Object> bundle = new HashMap<>();
    Optional.ofNullable(invoice.subscriptionId())
        .ifPresent(id -> bundle.put("subscription", subscriptions.get(id)));
    Optional.ofNullable(invoice.paymentIntentId())
        .map(id -> payments.intent(id).latestChargeId())
        .map(payments::charge)
        .filter(charge -> charge.status() == ChargeStatus.SUCCEEDED)
        .ifPresent(charge -> bundle.put("first_charge", charge));
    CheckoutSessionView before = session.view();
    session.complete(invoice, account.now());
    dueWork.cancel(EXPIRY, session.id());
    events.changed(EventType.CHECKOUT_SESSION_COMPLETED, before, session.view(), bundle);
  }
}
