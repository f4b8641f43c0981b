package dev.dunlin.payment;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.sandbox.SandboxBook;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;

/** Plays the customer's part for a sandbox charge that waits for them. */
@Stateless
@TransactionAttribute(MANDATORY)
public class CompleteSandboxAction {
  @Inject Rows rows;
  @Inject SandboxBook book;
  @Inject ChargeCalls calls;

  public ChargeView complete(String chargeId) {
    ChargeView charge = rows.get(Charge.class, chargeId).view();
    if (rows.referred(Processor.class, charge.processorId()).kind() != ProcessorKind.SANDBOX) {
      throw Refusal.conflict(
          "sandbox_only", "Only a charge on the sandbox processor can be completed here.");
    }
    if (charge.status() != ChargeStatus.REQUIRES_ACTION) {
      throw Refusal.wrongState("charge", charge.status(), "have an action completed");
    }
    book.completeAction(chargeId);
    Scope scope = UnitOfWork.current().scope();
    UnitOfWork.current().afterCommit(() -> calls.examine(scope, List.of(chargeId)));
    return charge;
  }
}
