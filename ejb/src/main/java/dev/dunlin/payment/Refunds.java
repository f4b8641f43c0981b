package dev.dunlin.payment;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.finding.Findings;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives money back, in the same three steps as it is taken. */
@ApplicationScoped
public class Refunds {
  private static final Duration RESEND_AFTER = Duration.ofMinutes(5);

  private record Prepared(Gateway gateway, RefundView refund) {}

  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject Processors processors;
  @Inject EventLog events;
  @Inject Findings findings;
  @Inject Event<RefundSucceeded> successes;

  /**
   * Refunds as much of an amount as the invoices' charges allow, newest first, and returns that.
   */
  public long begin(Collection<String> invoiceIds, long atoms, String reason) {
    List<Charge> charges =
        new ArrayList<>(rows.list(Charge.class, new Where().in("invoice_id", invoiceIds)));
    Collections.reverse(charges);
    long left = atoms;
    for (Charge charge : charges) {
      long part = Math.min(left, charge.refundable());
      if (part > 0) {
        begin(charge, part, reason);
        left -= part;
      }
    }
    return atoms - left;
  }

  private void begin(Charge charge, long atoms, String reason) {
    charge.beginRefund(atoms);
    RefundView refund =
        events.created(
            EventType.REFUND_CREATED,
            rows.add(new Refund(account.origin(), charge.view(), atoms, reason)).view());
    Scope scope = UnitOfWork.current().scope();
    if (scope.isRequest()) {
      dueWork.set(
          PaymentWork.RESEND_REFUND,
          refund.id(),
          refund.customerId(),
          WallClock.now().plus(ChargeAttempts.REQUEST_GRACE));
      UnitOfWork.current().afterCommit(() -> send(scope, refund.id(), null));
    } else {
      dueWork.set(PaymentWork.SEND_REFUND, refund.id(), refund.customerId(), account.now());
    }
  }

  void send(Scope scope, String refundId, @Nullable Claim claim) {
    Prepared prepared =
        transactions.call(
            scope,
            () -> {
              RefundView refund = rows.referred(Refund.class, refundId).view();
              return new Prepared(
                  processors.gateway(rows.referred(Charge.class, refund.chargeId()).processorId()),
                  refund);
            });
    RefundView refund = prepared.refund();
    Outcome outcome =
        refund.status() == RefundStatus.PENDING
            ? prepared
                .gateway()
                .refund(
                    scope,
                    new Gateway.RefundCall(
                        refundId, refund.chargeId(), refund.amountAtom(), refund.currency()))
            : new Outcome.Unknown();
    transactions.run(
        scope,
        () -> {
          locks.lock(List.of(refund.customerId()));
          if (claim == null || !dueWork.take(claim).isEmpty()) {
            apply(rows.referred(Refund.class, refundId), outcome);
          }
        });
  }

  private void apply(Refund refund, Outcome outcome) {
    RefundView before = refund.view();
    if (before.status() != RefundStatus.PENDING) {
      return;
    }
    refund.apply(outcome, account.now());
    RefundView after = refund.view();
    boolean isOpen = after.status() == RefundStatus.PENDING;
    dueWork.set(
        PaymentWork.RESEND_REFUND,
        after.id(),
        after.customerId(),
        isOpen ? WallClock.now().plus(RESEND_AFTER) : null);
    if (isOpen) {
      return;
    }
    Charge charge = rows.referred(Charge.class, after.chargeId());
    ChargeView chargeBefore = charge.view();
    charge.endRefund(after.amountAtom(), after.status() == RefundStatus.SUCCEEDED);
    if (after.status() == RefundStatus.SUCCEEDED) {
      events.changed(EventType.REFUND_UPDATED, before, after);
      events.changed(EventType.PAYMENT_REFUNDED, chargeBefore, charge.view());
      successes.fire(new RefundSucceeded(after));
    } else {
      events.changed(EventType.REFUND_FAILED, before, after);
      findings.flag(
          "refund_failed",
          after.id(),
          "The processor refused this refund ("
              + after.failureCode()
              + "), so the customer is still owed "
              + after.currency().format(after.amountAtom())
              + ".");
    }
  }
}
