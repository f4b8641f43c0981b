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
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;

/** Step one: stores an attempt, and sees to it that it is sent after the commit. */
@ApplicationScoped
public class ChargeAttempts {
  /** How long a request has to send its own charge before a worker looks it up. */
  static final Duration REQUEST_GRACE = Duration.ofSeconds(30);

  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject ChargeCalls calls;

  /** Returns the charge's id. */
  public String begin(PaymentIntent intent, PaymentMethod method) {
    Charge charge = rows.add(intent.attempt(account.origin(), method));
    Scope scope = UnitOfWork.current().scope();
    if (scope.isRequest()) {
      dueWork.set(
          PaymentWork.LOOK_UP_CHARGE,
          charge.id(),
          charge.customerId(),
          WallClock.now().plus(REQUEST_GRACE));
      UnitOfWork.current().afterCommit(() -> calls.send(scope, List.of(charge.id()), null));
    } else {
      dueWork.set(PaymentWork.SEND_CHARGE, charge.id(), charge.customerId(), account.now());
    }
    return charge.id();
  }

  /**
   * Refuses the running request, which is tried once more after an attempt to cancel the charge.
   */
  public Refusal blockedBy(String chargeId) {
    Scope scope = UnitOfWork.current().scope();
    return new Blocked(
            "charge_in_flight",
            "A charge for this invoice is in flight and could not be cancelled. Wait for its outcome.",
            () -> calls.cancel(scope, chargeId))
        .with("charge_id", chargeId);
  }
}
