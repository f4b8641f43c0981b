package dev.dunlin.payment.refund;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.finding.Findings;
import dev.dunlin.money.Atoms;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.payment.OutcomePolling;
import dev.dunlin.payment.PollingDelays;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores refunds and their outcomes. Hold the customer's lock, which keeps them within the charge.
 */
@ApplicationScoped
public class Refunds {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject OutcomePolling polling;
  @Inject RefundCalls calls;
  @Inject Balances balances;
  @Inject EventLog events;
  @Inject Findings findings;
  @Inject Event<InvoiceRefunded> invoiceRefunds;

  /**
   * Refunds as much of an amount as the invoices' charges allow, newest first, and returns that.
   */
  public long begin(
      Collection<String> invoiceIds, long atoms, RefundReason reason, Dispatch dispatch) {
    List<Charge> charges =
        entities.list(Charge.class, new Where().in("invoice_id", invoiceIds).and("not surplus"));
    List<RefundAmounts.Part> parts = RefundAmounts.spread(atoms, charges, this::refundable);
    for (RefundAmounts.Part part : parts) {
      begin(
          new Refund(account.stamp(), part.charge().view(), part.atoms(), reason, null), dispatch);
    }
    return Atoms.sum(parts, RefundAmounts.Part::atoms);
  }

  /** The sum of an invoice's refunds that have succeeded or still may. */
  public long claimedOf(String invoiceId) {
    return Atoms.sum(
        entities.list(Charge.class, new Where().is("invoice_id", invoiceId).and("not surplus")),
        Charge::claimed);
  }

  /** What is left of a charge, as far as its invoice's credit notes have not given it back. */
  long refundable(Charge charge) {
    ChargeView taken = charge.view();
    if (taken.invoiceId() == null || taken.surplus()) {
      return charge.refundable();
    }
    sql.flushEntities();
    long worth =
        sql.first(
                "select total_atom - credited_atom + credited_refund_atom from invoice where id = ?",
                row -> row.getLong(1),
                taken.invoiceId())
            .orElseThrow();
    return charge.refundableWithin(worth);
  }

  RefundView begin(Refund refund, Dispatch dispatch) {
    RefundView created = store(refund);
    if (dispatch == Dispatch.INLINE) {
      CallContext context = UnitOfWork.current().context();
      dueWork.set(
          RefundWork.LOOK_UP_REFUND,
          refund.id(),
          refund.customerId(),
          WallClock.now().plus(PollingDelays.REQUEST_GRACE));
      UnitOfWork.current().afterCommit(() -> calls.send(context, refund.id()));
    } else {
      dueWork.set(RefundWork.SEND_REFUND, refund.id(), refund.customerId(), account.now());
    }
    return created;
  }

  /** Stores a refund that was made without Dunlin, so there is nothing to send. */
  public RefundView recordOutOfBand(Refund refund, @Nullable String processorReference) {
    refund.doneElsewhere(processorReference);
    return store(refund);
  }

  /** The one place where an outcome is applied. Returns what it has settled or shown to differ. */
  List<Findings.Finding> apply(Refund refund, Outcome outcome) {
    RefundView before = refund.view();
    if (refund.unansweredCalls() > 0 && !(outcome instanceof Outcome.Unknown)) {
      polling.answered("refund", List.of(refund.id()));
    }
    refund.apply(outcome, account.now());
    followUp(refund, outcome);
    RefundView after = refund.view();
    events.changedIfDifferent(
        after.status() == RefundStatus.FAILED ? EventType.REFUND_FAILED : EventType.REFUND_UPDATED,
        before,
        after);
    List<Findings.Finding> found = new ArrayList<>();
    if (after.status() != before.status()) {
      moveMoney(before.status(), refund);
      found.add(settled(after));
    }
    if (!after.status().isOpen()) {
      Discrepancies.ofFinal(
              after.id(),
              after.status() == RefundStatus.SUCCEEDED ? after.amountAtom() : 0,
              after.currency(),
              outcome)
          .ifPresent(found::add);
    }
    findings.store(null, Discrepancies.toFlag(found));
    return found;
  }

  private RefundView store(Refund refund) {
    RefundView created = events.created(EventType.REFUND_CREATED, entities.add(refund).view());
    moveMoney(null, refund);
    return created;
  }

  private void followUp(Refund refund, Outcome outcome) {
    if (refund.status().isOpen()) {
      polling.lookUpLater(
          RefundWork.LOOK_UP_REFUND,
          "refund",
          refund.id(),
          refund.customerId(),
          outcome,
          refund.unansweredCalls());
      polling.recheck(
          RefundWork.SEND_REFUND,
          refund.id(),
          refund.customerId(),
          outcome instanceof Outcome.Pending pending ? pending.expectedAt() : null);
    } else {
      dueWork.set(RefundWork.LOOK_UP_REFUND, refund.id(), refund.customerId(), null);
    }
  }

  private void moveMoney(@Nullable RefundStatus from, Refund refund) {
    Charge charge = entities.referred(Charge.class, refund.chargeId());
    ChargeView before = charge.view();
    long kept = charge.kept();
    refund.countOn(charge, from);
    if (before.surplus()) {
      balances.credit(
          entities.referred(Customer.class, before.customerId()),
          before.currency(),
          charge.kept() - kept);
    }
    long moved = charge.view().refundedAmountAtom() - before.refundedAmountAtom();
    if (moved > 0) {
      events.changed(EventType.PAYMENT_REFUNDED, before, charge.view());
    }
    if (moved != 0 && before.invoiceId() != null && !before.surplus()) {
      invoiceRefunds.fire(new InvoiceRefunded(before.invoiceId(), moved));
    }
  }

  private static Findings.Finding settled(RefundView refund) {
    if (refund.status() == RefundStatus.FAILED) {
      return new Findings.Finding(
          "refund_failed",
          Findings.FindingStatus.NEEDS_ATTENTION,
          refund.id(),
          "The processor refused this refund ("
              + refund.failureCode()
              + "), so the customer has not got back "
              + refund.currency().format(refund.amountAtom())
              + ".");
    }
    return new Findings.Finding(
        "refund_settled",
        Findings.FindingStatus.REPAIRED,
        refund.id(),
        "The processor was asked about this refund, which is now "
            + Json.name(refund.status())
            + ".");
  }
}
