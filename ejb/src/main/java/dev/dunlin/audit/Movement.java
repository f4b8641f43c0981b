package dev.dunlin.audit;

import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.finding.Findings;
import java.util.List;
import java.util.function.BiFunction;

/** Charges or refunds: where they are stored, and how their processor is asked about them. */
record Movement(
    String table,
    String chargeColumn,
    BiFunction<Scope, List<String>, List<Findings.Finding>> examine) {
  /** Selects ids by account and lower bound, for more conditions to be added to. */
  String select() {
    return "select id from " + table + " where account_id = ? and id > ?";
  }
}
