package dev.dunlin.payment.charge;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.UnitOfWork;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;

/** Lets a person send a charge that has been held since a restore. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ChargeReleaseService {
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject Clearances clearances;
  @Inject ChargeCalls calls;

  public ChargeView release(String id) {
    Charge charge = locks.lockOwnerOf(Charge.class, id, null);
    clearances.release(ChargeRecovery.KIND, charge, charge.processorId());
    CallContext context = UnitOfWork.current().context();
    UnitOfWork.current().afterCommit(() -> calls.examine(context, List.of(id)));
    return charge.view();
  }

  public boolean isHeld(String id) {
    return entities.get(Charge.class, id).waitsForAPerson();
  }
}
