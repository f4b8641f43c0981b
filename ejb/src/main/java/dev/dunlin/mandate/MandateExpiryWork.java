package dev.dunlin.mandate;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.concurrent.CompletionStage;

/** Announces, a day ahead, that mandates will expire. */
@ApplicationScoped
public class MandateExpiryWork implements WorkHandler {
  static final WorkKind KIND = WorkKind.billing("mandate_expiry");

  @Inject Transactions transactions;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  @Override
  public WorkKind kind() {
    return KIND;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(
        claim.context(), () -> locks.take(claim, Mandate.class).forEach(this::announce));
    return DONE;
  }

  private void announce(Mandate mandate) {
    mandate.markExpiryAnnounced();
    events.created(EventType.ALLOWANCE_EXPIRING, mandate.view(account.now()));
  }
}
