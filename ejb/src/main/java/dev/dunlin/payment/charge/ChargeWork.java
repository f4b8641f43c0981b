package dev.dunlin.payment.charge;

import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.processor.call.ProcessorCalls;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;

/**
 * The due work of charges. A test clock waits for first calls, but what got no answer is looked up
 * in real time, since no jump of a clock makes a processor answer.
 */
@ApplicationScoped
public class ChargeWork {
  /** Sending and looking up have a lane for each processor, whose limits decide the slots. */
  static final WorkKind SEND_CHARGE = new WorkKind("send_charge", true, 4, 3);

  static final WorkKind RECHECK_CHARGE = WorkKind.billing("recheck_charge");
  static final WorkKind LOOK_UP_CHARGE = new WorkKind("look_up_charge", false, 2, 2);

  static final WorkKind CLEAR_CHARGE = new WorkKind("clear_charge", true, 4, 3);
  static final WorkKind RESUME_CHARGE = new WorkKind("resume_charge", false, 4, 2);

  @Inject ChargeCalls charges;
  @Inject ProcessorCalls processors;
  @Inject ChargeRecovery recovery;

  @Produces
  WorkHandler clearCharges() {
    return processors.handler(CLEAR_CHARGE, recovery::work);
  }

  @Produces
  WorkHandler resumeCharges() {
    return WorkHandler.of(RESUME_CHARGE, recovery::work);
  }

  @Produces
  static Hold.StoppedWork resumingWaitsForTheHold() {
    return new Hold.StoppedWork(RESUME_CHARGE.name());
  }

  @Produces
  WorkHandler sendCharges() {
    return processors.handler(SEND_CHARGE, charges::send);
  }

  @Produces
  WorkHandler recheckCharges() {
    return WorkHandler.of(RECHECK_CHARGE, charges::examine);
  }

  @Produces
  WorkHandler lookUpCharges() {
    return processors.handler(LOOK_UP_CHARGE, charges::examine);
  }
}
