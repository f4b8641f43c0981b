package dev.dunlin.payment.refund;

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

  @Inject RefundCalls refunds;
  @Inject ProcessorCalls processors;

  @Produces
  WorkHandler sendRefunds() {
    return processors.handler(SEND_REFUND, refunds::examine);
  }

  @Produces
  WorkHandler lookUpRefunds() {
    return processors.handler(LOOK_UP_REFUND, refunds::examine);
  }
}
