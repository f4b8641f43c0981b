package dev.dunlin.payment.refund;

import static java.util.Objects.requireNonNull;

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
import dev.dunlin.payment.dispute.Disputes;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Movement;
import dev.dunlin.payment.restore.References;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stores refunds and their outcomes. Hold the customer's lock, which keeps them within the charge.
 */
@ApplicationScoped
public class Refunds {
  private static final String FAILED = "refund_failed";

  @Inject AccountEntities entities;
  @Inject RefundCeiling ceiling;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject OutcomePolling polling;
  @Inject RefundCalls calls;
  @Inject RefundRecovery recovery;
  @Inject Clearances clearances;
  @Inject Hold hold;
  @Inject Balances balances;
  @Inject Disputes disputes;
  @Inject EventLog events;
  @Inject Findings findings;
  @Inject Event<InvoiceRefunded> invoiceRefunds;
  @Inject Event<RefundStatusChanged> statusChanges;

  /**
   * Refunds as much of an amount as the invoices' charges allow, newest first, and returns that.
   */
  public long begin(
      Collection<String> invoiceIds, long atoms, RefundReason reason, Dispatch dispatch) {
    List<Charge> charges =
        entities.list(Charge.class, new Where().in("invoice_id", invoiceIds).and("not surplus"));
    List<RefundAmounts.Part> parts =
        RefundAmounts.spread(
            atoms, charges, charge -> refundable(charge, ceiling::leftBeforeProrations));
    for (RefundAmounts.Part part : parts) {
      begin(
          new Refund(account.stamp(), part.charge().view(), part.atoms(), reason, null),
          References.ofRefundByCredit(part.charge()),
          dispatch);
    }
    return Atoms.sum(parts, RefundAmounts.Part::atoms);
  }

  /**
   * By invoice, the sum of its refunds that have succeeded or still may, and its disputes not won.
   */
  public Map<String, Long> claimedOf(Collection<String> invoiceIds) {
    return entities
        .list(Charge.class, new Where().in("invoice_id", invoiceIds).and("not surplus"))
        .stream()
        .collect(
            Collectors.toMap(
                charge -> requireNonNull(charge.view().invoiceId()),
                Charge::paymentClaimed,
                Long::sum));
  }

  /** What is left of the part of a charge that paid its debt, within its invoice's ceiling. */
  static long refundable(Charge charge, ToLongFunction<String> ceilingOfInvoice) {
    String invoiceId = charge.view().invoiceId();
    long left = Math.min(charge.refundable(), charge.paymentKept());
    return invoiceId == null || left == 0
        ? left
        : Math.min(left, ceilingOfInvoice.applyAsLong(invoiceId));
  }

  RefundView begin(Refund refund, String reference, Dispatch dispatch) {
    refund.sendUnder(reference);
    recovery.neededBy(refund).ifPresent(refund::await);
    RefundView created = store(refund);
    if (refund.clearance() != null) {
      recovery.askFirst(refund, dispatch);
    } else if (dispatch == Dispatch.INLINE) {
      CallContext context = UnitOfWork.current().context();
      dueWork.setFor(
          processorOf(refund),
          RefundWork.LOOK_UP_REFUND,
          refund.id(),
          refund.customerId(),
          WallClock.now().plus(PollingDelays.REQUEST_GRACE));
      UnitOfWork.current().afterCommit(() -> calls.send(context, refund.id()));
    } else {
      dueWork.setFor(
          processorOf(refund),
          RefundWork.SEND_REFUND,
          refund.id(),
          refund.customerId(),
          account.now());
    }
    return created;
  }

  /**
   * Stores a refund of a charge that its processor has reported, and that Dunlin did not ask for.
   */
  public void recordReported(Charge charge, long atoms, String processorReference) {
    Refund refund =
        new Refund(account.stamp(), charge.view(), atoms, RefundReason.MANUAL_OUT_OF_BAND, null);
    refund.drawOnSurplus(RefundAmounts.fromSurplus(atoms, charge, balanceFor(charge)));
    recordOutOfBand(refund, processorReference);
  }

  /** Stores a refund that Dunlin made after the backup from which it has been restored. */
  Refund recordLost(Charge charge, Gateway.Found found) {
    Refund refund =
        new Refund(account.stamp(), charge.view(), found.amountAtom(), RefundReason.MANUAL, null);
    refund.drawOnSurplus(RefundAmounts.fromSurplus(found.amountAtom(), charge, balanceFor(charge)));
    refund.recoverFrom(found);
    store(refund);
    apply(refund, found.outcome());
    return refund;
  }

  long balanceFor(Charge charge) {
    return entities.referred(Customer.class, charge.customerId()).balance(charge.view().currency());
  }

  /** Stores a refund that was made without Dunlin, so there is nothing to send. */
  RefundView recordOutOfBand(Refund refund, @Nullable String processorReference) {
    refund.doneElsewhere(processorReference);
    return store(refund);
  }

  /** The one place where an outcome is applied. Returns what it has settled or shown to differ. */
  List<Findings.Finding> apply(Refund refund, Outcome outcome) {
    if (Movement.HELD_BACK.equals(outcome)) {
      if (hold.isOn() && refund.status().isOpen()) {
        clearances.resumeIn(RefundRecovery.KIND, refund, Duration.ZERO);
      }
      return List.of();
    }
    RefundView before = refund.view();
    if (refund.unansweredCalls() > 0 && !(outcome instanceof Outcome.Unknown)) {
      polling.answered("refund", List.of(refund.id()));
    }
    if (before.status().hasFallenThrough() && outcome instanceof Outcome.Succeeded) {
      findings.withdraw(FAILED, List.of(refund.id()));
      if (!refund.fitsIn(entities.referred(Charge.class, refund.chargeId()))) {
        List<Findings.Finding> twice = List.of(refundedTwice(before));
        findings.store(null, twice);
        return twice;
      }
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

  private String processorOf(Refund refund) {
    return entities.referred(Charge.class, refund.chargeId()).processorId();
  }

  private RefundView store(Refund refund) {
    RefundView created = events.created(EventType.REFUND_CREATED, entities.add(refund).view());
    moveMoney(null, refund);
    return created;
  }

  private void followUp(Refund refund, Outcome outcome) {
    if (refund.status().isOpen()) {
      polling.lookUpLater(
          processorOf(refund),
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
    long surplusKept = charge.surplusKept();
    refund.countOn(charge, from);
    if (charge.surplusKept() != surplusKept) {
      balances.credit(
          entities.referred(Customer.class, before.customerId()),
          before.currency(),
          charge.surplusKept() - surplusKept);
      disputes.claimSurplus(charge, charge.surplusKept() - surplusKept);
    }
    int direction = Long.signum(charge.view().refundedAmountAtom() - before.refundedAmountAtom());
    if (direction > 0) {
      events.changed(EventType.PAYMENT_REFUNDED, before, charge.view());
    }
    String invoiceId = before.invoiceId();
    if (invoiceId != null && refund.ofPayment() > 0) {
      if (direction != 0) {
        invoiceRefunds.fire(new InvoiceRefunded(invoiceId, direction * refund.ofPayment()));
      }
      statusChanges.fire(new RefundStatusChanged(invoiceId));
    }
  }

  private static Findings.Finding refundedTwice(RefundView refund) {
    return new Findings.Finding(
        "refunded_twice",
        Findings.FindingStatus.NEEDS_ATTENTION,
        refund.id(),
        "This refund of "
            + refund.currency().format(refund.amountAtom())
            + " had fallen through, but the processor has made it after all, when the money had been refunded again or used."
            + " Check the charge at the processor, and bill the customer for what they got twice.");
  }

  private static Findings.Finding settled(RefundView refund) {
    if (refund.status() == RefundStatus.FAILED) {
      return new Findings.Finding(
          FAILED,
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
