package dev.dunlin.payment.method;

import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.link.LinkKind;

/** Fired when a customer has saved a card on the processor's page that a hosted page led to. */
public record CardSaved(
    String reference, LinkKind page, String subjectId, String customerId, String methodId) {
  /** For what an observer goes on to do in the customer's name. */
  public CallContext scope() {
    return new CallContext(
        UnitOfWork.current().accountId(), CallContext.ActorType.CUSTOMER, customerId, null);
  }
}
