package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.payment.charge.ChargeCalls;
import dev.dunlin.payment.refund.RefundCalls;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;

/** Charges and refunds are settled and compared in the same way. */
@ApplicationScoped
public class PaymentSweeps {
  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject Findings findings;
  @Inject ChargeCalls chargeCalls;
  @Inject RefundCalls refundCalls;

  @Produces
  Sweep settleCharges() {
    return new SettleSweep("charges", charges(), transactions, sql);
  }

  @Produces
  Sweep settleRefunds() {
    return new SettleSweep("refunds", refunds(), transactions, sql);
  }

  @Produces
  Sweep compareCharges() {
    return new CompareSweep(charges(), transactions, sql, findings);
  }

  @Produces
  Sweep compareRefunds() {
    return new CompareSweep(refunds(), transactions, sql, findings);
  }

  private PaymentKind charges() {
    return new PaymentKind("charge", "id", chargeCalls::examine);
  }

  private PaymentKind refunds() {
    return new PaymentKind("refund", "charge_id", refundCalls::examine);
  }
}
