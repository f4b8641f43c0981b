package dev.dunlin.subscription;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.usage.UsageLedger;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** Bills usage that was reported after its subscription had ended, or had dropped the meter. */
@ApplicationScoped
public class LateUsageWork implements WorkHandler {
  @Inject Transactions transactions;
  @Inject CustomerLocks locks;
  @Inject Rows rows;
  @Inject MeteredBilling usage;
  @Inject SubscriptionInvoices invoices;

  @Override
  public WorkKind kind() {
    return UsageLedger.LATE_USAGE;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    transactions.run(claim.scope(), () -> bill(AccountRow.ids(locks.take(claim, Customer.class))));
    return DONE;
  }

  /** Another subscription's invoice may have made the usage pending already. */
  private void bill(List<String> customerIds) {
    usage.deferLate(customerIds);
    rows.list(
            Subscription.class,
            new Where().in("customer_id", customerIds).is("status", SubscriptionStatus.CANCELLED))
        .forEach(invoices::billAfterTheEnd);
  }
}
