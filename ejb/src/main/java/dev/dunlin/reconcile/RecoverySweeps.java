package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.invoice.collection.LostPayments;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.payment.charge.ChargeCalls;
import dev.dunlin.payment.charge.ChargeRecovery;
import dev.dunlin.payment.refund.LostRefunds;
import dev.dunlin.payment.refund.RefundCalls;
import dev.dunlin.payment.refund.RefundRecovery;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.BiFunction;

/** The steps of the recover job, which adopts what processors have done since a backup. */
@ApplicationScoped
public class RecoverySweeps {
  private static final String OUTSIDE =
      "(select kind from processor where id = processor_id) <> 'SANDBOX'";

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject Findings findings;
  @Inject ChargeCalls chargeCalls;
  @Inject RefundCalls refundCalls;
  @Inject ChargeRecovery charges;
  @Inject RefundRecovery refunds;
  @Inject LostPayments lostPayments;
  @Inject LostChanges lostChanges;
  @Inject LostRefunds lostRefunds;

  @Produces
  Sweep recheckCharges() {
    return new RecentSweep(
        "recheck-charges",
        "charge",
        "recent and status in ('SUCCEEDED', 'FAILED') and " + OUTSIDE,
        comparing(chargeCalls::followLostNotices),
        transactions,
        sql);
  }

  @Produces
  Sweep recheckRefunds() {
    return new RecentSweep(
        "recheck-refunds",
        "refund",
        "recent and status in ('SUCCEEDED', 'FAILED') and (select "
            + OUTSIDE
            + " from charge where charge.id = charge_id)",
        comparing(refundCalls::examine),
        transactions,
        sql);
  }

  @Produces
  Sweep adoptCharges() {
    return new SettleSweep(
        "adopt-charges", new PaymentKind("charge", "id", charges::recover), transactions, sql);
  }

  @Produces
  Sweep findLostPayments() {
    return new RecentSweep(
        "find-lost-payments",
        "invoice",
        "charge_in_flight_id is null and (status in ('OPEN', 'PAST_DUE', 'UNCOLLECTIBLE') or (status = 'VOID' and recent))",
        lostPayments::recover,
        transactions,
        sql);
  }

  @Produces
  Sweep findLostChanges() {
    return new RecentSweep(
        "find-lost-changes",
        "subscription",
        "status not in ('CANCELLED', 'INCOMPLETE_EXPIRED')",
        lostChanges::recover,
        transactions,
        sql);
  }

  @Produces
  Sweep adoptRefunds() {
    return new SettleSweep(
        "adopt-refunds",
        new PaymentKind("refund", "charge_id", refunds::recover),
        transactions,
        sql);
  }

  @Produces
  Sweep findLostRefunds() {
    return new RecentSweep(
        "find-lost-refunds",
        "charge",
        "recent and status = 'SUCCEEDED' and " + OUTSIDE,
        lostRefunds::recover,
        transactions,
        sql);
  }

  /** Takes back what an earlier execution said about those that have an answer now. */
  private BiFunction<CallContext, List<String>, List<Findings.Finding>> comparing(
      BiFunction<CallContext, List<String>, List<Findings.Finding>> examine) {
    return (context, ids) -> {
      List<Findings.Finding> found = examine.apply(context, ids);
      List<String> unanswered = Discrepancies.notCompared(found);
      transactions.run(
          context,
          () ->
              findings.withdraw(
                  Discrepancies.NOT_COMPARED,
                  ids.stream().filter(id -> !unanswered.contains(id)).toList()));
      return found;
    };
  }
}
