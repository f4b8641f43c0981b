package dev.dunlin.payment.refund;

import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.processor.call.ProcessorCalls;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;

/** The due work of refunds. As with charges, what got no answer is looked up in real time. */
@ApplicationScoped
public class RefundWork {
  static final WorkKind SEND_REFUND = WorkKind.billing("send_refund");
  static final WorkKind LOOK_UP_REFUND = new WorkKind("resend_refund", false, 2, 2);

  static final WorkKind CLEAR_REFUND = WorkKind.billing("clear_refund");
  static final WorkKind RESUME_REFUND = new WorkKind("resume_refund", false, 2, 2);

  /** Its subject is a charge. */
  static final WorkKind FIND_LOST_REFUNDS = WorkKind.billing("find_lost_refunds");

  @Inject RefundCalls refunds;
  @Inject ProcessorCalls processors;
  @Inject RefundRecovery recovery;
  @Inject LostRefunds lost;

  @Produces
  WorkHandler clearRefunds() {
    return processors.handler(CLEAR_REFUND, recovery::work);
  }

  @Produces
  WorkHandler resumeRefunds() {
    return WorkHandler.of(RESUME_REFUND, recovery::work);
  }

  @Produces
  static Hold.StoppedWork resumingWaitsForTheHold() {
    return new Hold.StoppedWork(RESUME_REFUND.name());
  }

  @Produces
  WorkHandler findLostRefunds() {
    return processors.handler(FIND_LOST_REFUNDS, lost::work);
  }

  @Produces
  WorkHandler sendRefunds() {
    return processors.handler(SEND_REFUND, refunds::examine);
  }

  @Produces
  WorkHandler lookUpRefunds() {
    return processors.handler(LOOK_UP_REFUND, refunds::examine);
  }
}
