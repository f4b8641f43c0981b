package dev.dunlin.payment.charge;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.sandbox.SandboxRecords;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;

/** Plays the customer's part for a sandbox charge that waits for them. */
@Stateless
@TransactionAttribute(MANDATORY)
public class SandboxActionService {
  @Inject AccountEntities entities;
  @Inject SandboxRecords records;
  @Inject ChargeCalls calls;

  public ChargeView complete(String chargeId) {
    ChargeView charge = entities.get(Charge.class, chargeId).view();
    if (entities.referred(Processor.class, charge.processorId()).kind() != ProcessorKind.SANDBOX) {
      throw Refusal.conflict(
          "sandbox_only", "Only a charge on the sandbox processor can be completed here.");
    }
    if (charge.status() != ChargeStatus.REQUIRES_ACTION) {
      throw Refusal.wrongState("charge", charge.status(), "have an action completed");
    }
    records.completeAction(chargeId);
    CallContext context = UnitOfWork.current().context();
    UnitOfWork.current().afterCommit(() -> calls.examine(context, List.of(chargeId)));
    return charge;
  }
}
