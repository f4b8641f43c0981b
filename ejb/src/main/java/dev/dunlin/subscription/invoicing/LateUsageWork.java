package dev.dunlin.subscription.invoicing;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.usage.UnbilledUsage;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.concurrent.CompletionStage;

/**
 * Bills what no renewal will come for: usage that was reported after its subscription had ended or
 * had dropped the meter, and a credit that a late void has set free.
 */
@ApplicationScoped
public class LateUsageWork implements WorkHandler {
  @Inject Transactions transactions;
  @Inject CustomerLocks locks;
  @Inject AccountEntities entities;
  @Inject MeteredBilling usage;
  @Inject SubscriptionInvoices invoices;

  @Override
  public WorkKind kind() {
    return UnbilledUsage.LATE_USAGE;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(
        claim.context(), () -> bill(AccountEntity.ids(locks.take(claim, Customer.class))));
    return DONE;
  }

  /** Another subscription's invoice may have made the usage pending already. */
  private void bill(List<String> customerIds) {
    usage.deferLate(customerIds);
    entities.inTurns(
        Subscription.class,
        new Where().in("customer_id", customerIds).is("status", SubscriptionStatus.CANCELLED),
        ended -> invoices.billAfterTheEnd(ended, Dispatch.QUEUED));
  }
}
