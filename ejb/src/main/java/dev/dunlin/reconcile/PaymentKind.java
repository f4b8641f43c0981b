package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.db.CallContext;
import java.util.List;
import java.util.function.BiFunction;

/** Charges or refunds: where they are stored, and how their processor is asked about them. */
record PaymentKind(
    String table,
    String chargeColumn,
    BiFunction<CallContext, List<String>, List<Findings.Finding>> examine) {
  /** Selects ids by account and lower bound, for more conditions to be added to. */
  String select() {
    return "select id from " + table + " where account_id = ? and id > ?";
  }
}
