package dev.dunlin.payment;

import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.util.List;

/**
 * The due work of payments. A test clock waits for first calls, but what got no answer is looked up
 * in real time, since no jump of a clock makes a processor answer.
 */
@ApplicationScoped
public class PaymentWork {
  static final WorkKind SEND_CHARGE = WorkKind.billing("send_charge");
  static final WorkKind RECHECK_CHARGE = WorkKind.billing("recheck_charge");
  static final WorkKind LOOK_UP_CHARGE = new WorkKind("look_up_charge", false, 1, 2);
  static final WorkKind SEND_REFUND = WorkKind.billing("send_refund");
  static final WorkKind RESEND_REFUND = new WorkKind("resend_refund", false, 1, 2);

  @Inject ChargeCalls charges;
  @Inject Refunds refunds;

  @Produces
  WorkHandler sendCharges() {
    return WorkHandler.of(
        SEND_CHARGE, claim -> charges.send(claim.scope(), claim.subjectIds(), claim));
  }

  @Produces
  WorkHandler recheckCharges() {
    return WorkHandler.of(RECHECK_CHARGE, this::lookUp);
  }

  @Produces
  WorkHandler lookUpCharges() {
    return WorkHandler.of(LOOK_UP_CHARGE, this::lookUp);
  }

  @Produces
  WorkHandler sendRefunds() {
    return WorkHandler.of(SEND_REFUND, this::refund);
  }

  @Produces
  WorkHandler resendRefunds() {
    return WorkHandler.of(RESEND_REFUND, this::refund);
  }

  private void lookUp(Claim claim) {
    charges.lookUp(claim.scope(), claim.subjectIds(), claim);
  }

  private void refund(Claim claim) {
    claim.subjectIds().forEach(id -> refunds.send(claim.scope(), id, claim.only(List.of(id))));
  }
}
