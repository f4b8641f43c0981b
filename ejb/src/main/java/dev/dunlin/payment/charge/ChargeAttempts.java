package dev.dunlin.payment.charge;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.PollingDelays;
import dev.dunlin.payment.restore.Debt;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.ClearableConflict;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Processor;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Step one: stores an attempt, and sees to it that it is sent after the commit. */
@ApplicationScoped
public class ChargeAttempts {

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject ChargeCalls calls;
  @Inject ChargeRecovery recovery;

  /** Returns the charge's id. A mandate that has the amount reserved gets it back if that fails. */
  public String begin(
      PaymentIntent intent,
      Debt debt,
      PaymentMethod method,
      @Nullable String mandateId,
      Dispatch dispatch) {
    Charge charge = intent.attempt(account.stamp(), method.id(), method.processorId());
    charge.countAgainst(mandateId);
    charge.sendUnder(debt.reference());
    recovery.neededBy(charge, debt).ifPresent(charge::await);
    entities.add(charge);
    if (charge.clearance() != null) {
      recovery.askFirst(charge, dispatch);
    } else if (dispatch == Dispatch.INLINE) {
      CallContext context = UnitOfWork.current().context();
      callAfterCommit(charge, () -> calls.send(context, charge.id()));
    } else {
      dueWork.setFor(
          charge.processorId(),
          ChargeWork.SEND_CHARGE,
          charge.id(),
          charge.customerId(),
          account.now());
    }
    return charge.id();
  }

  void beginCapture(Charge charge, long atoms) {
    charge.askCapture(atoms);
    CallContext context = UnitOfWork.current().context();
    callAfterCommit(charge, () -> calls.examine(context, List.of(charge.id())));
  }

  /** If the charge has not reached its processor, it never will. One that has may still succeed. */
  public void abandon(String chargeId) {
    entities.referred(Charge.class, chargeId).abandon();
  }

  /**
   * For a charge that was begun only to adopt a payment. It is never sent unless a person says so.
   */
  public void keepForAdoption(String chargeId) {
    recovery.keepForAdoption(entities.referred(Charge.class, chargeId));
  }

  /** Cancels it after the commit if the customer has yet to confirm it, so that they cannot. */
  public void cancelIfUnconfirmed(String chargeId) {
    Charge charge = entities.referred(Charge.class, chargeId);
    if (charge.status() == ChargeStatus.REQUIRES_ACTION) {
      CallContext context = UnitOfWork.current().context();
      callAfterCommit(charge, () -> calls.cancel(context, chargeId));
    }
  }

  public boolean isBelowMinimum(PaymentMethod method, long atoms) {
    return atoms < entities.referred(Processor.class, method.processorId()).minAmountAtom();
  }

  /**
   * Refuses the running request, which is tried once more after an attempt to cancel the charge.
   */
  public Refusal blockedBy(String chargeId) {
    return blockedBy(chargeId, () -> {});
  }

  /** The same, with something to do before that attempt, outside the request's transaction. */
  public Refusal blockedBy(String chargeId, Runnable first) {
    CallContext context = UnitOfWork.current().context();
    return new ClearableConflict(
            "charge_in_flight",
            "A charge is in flight and could not be cancelled. Wait for its outcome.",
            () -> {
              first.run();
              recovery.ask(context, List.of(chargeId), Occasion.CANCELLATION);
              calls.cancel(context, chargeId);
            })
        .with("charge_id", chargeId);
  }

  private void callAfterCommit(Charge charge, Runnable call) {
    dueWork.setFor(
        charge.processorId(),
        ChargeWork.LOOK_UP_CHARGE,
        charge.id(),
        charge.customerId(),
        WallClock.now().plus(PollingDelays.REQUEST_GRACE));
    UnitOfWork.current().afterCommit(call);
  }
}
