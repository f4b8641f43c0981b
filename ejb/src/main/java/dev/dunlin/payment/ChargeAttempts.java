package dev.dunlin.payment;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Blocked;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Processor;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Step one: stores an attempt, and sees to it that it is sent after the commit. */
@ApplicationScoped
public class ChargeAttempts {
  /** How long a request has to make its own call before a worker looks into it. */
  static final Duration REQUEST_GRACE = Duration.ofSeconds(30);

  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject ChargeCalls calls;

  /** Returns the charge's id. */
  public String begin(PaymentIntent intent, PaymentMethod method) {
    return begin(intent, method, null);
  }

  /** For an amount that has been reserved on a mandate, which gets it back if the charge fails. */
  public String begin(PaymentIntent intent, PaymentMethod method, @Nullable String mandateId) {
    Charge charge = intent.attempt(account.origin(), method);
    charge.countAgainst(mandateId);
    rows.add(charge);
    Scope scope = UnitOfWork.current().scope();
    if (scope.isRequest()) {
      callAfterCommit(charge, () -> calls.send(scope, charge.id()));
    } else {
      dueWork.set(PaymentWork.SEND_CHARGE, charge.id(), charge.customerId(), account.now());
    }
    return charge.id();
  }

  void beginCapture(Charge charge, long atoms) {
    charge.askCapture(atoms);
    Scope scope = UnitOfWork.current().scope();
    callAfterCommit(charge, () -> calls.examine(scope, List.of(charge.id())));
  }

  /** If the charge has not reached its processor, it never will. One that has may still succeed. */
  public void abandon(String chargeId) {
    rows.referred(Charge.class, chargeId).abandon();
  }

  public boolean isBelowMinimum(PaymentMethod method, long atoms) {
    return atoms < rows.referred(Processor.class, method.processorId()).minAmountAtom();
  }

  /**
   * Refuses the running request, which is tried once more after an attempt to cancel the charge.
   */
  public Refusal blockedBy(String chargeId) {
    Scope scope = UnitOfWork.current().scope();
    return new Blocked(
            "charge_in_flight",
            "A charge is in flight and could not be cancelled. Wait for its outcome.",
            () -> calls.cancel(scope, chargeId))
        .with("charge_id", chargeId);
  }

  private void callAfterCommit(Charge charge, Runnable call) {
    dueWork.set(
        PaymentWork.LOOK_UP_CHARGE,
        charge.id(),
        charge.customerId(),
        WallClock.now().plus(REQUEST_GRACE));
    UnitOfWork.current().afterCommit(call);
  }
}
