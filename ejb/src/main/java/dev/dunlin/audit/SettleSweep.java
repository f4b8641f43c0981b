package dev.dunlin.audit;

import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.finding.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks processors about every charge or refund that is not final. */
record SettleSweep(Movement movement, Transactions transactions, Sql sql) implements Sweep {
  private static final String OPEN = " and status in ('PENDING', 'REQUIRES_ACTION', 'AUTHORIZED')";

  @Override
  public String name() {
    return movement.table() + "s";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    String accountId = UnitOfWork.current().accountId();
    return Slice.of(
        accountId,
        id,
        sql.texts(movement.select() + OPEN + " order by id limit 100", accountId, id));
  }

  @Override
  public List<Findings.Finding> reconcile(Slice slice, Window window) {
    Scope scope = Scope.system(slice.accountId());
    List<String> open =
        transactions.call(
            scope,
            () ->
                sql.texts(
                    movement.select() + OPEN + " and id <= ?",
                    slice.accountId(),
                    slice.after(),
                    slice.upTo()));
    List<Findings.Finding> found = new ArrayList<>(movement.examine().apply(scope, open));
    for (String id :
        transactions.call(
            scope,
            () ->
                sql.texts(
                    "select id from "
                        + movement.table()
                        + " where id = any(?) and unanswered_calls > 0",
                    open))) {
      found.add(
          new Findings.Finding(
              movement.table() + "_unknown",
              Findings.FindingStatus.NEEDS_ATTENTION,
              id,
              "The processor still gives no answer about this " + movement.table() + "."));
    }
    return found;
  }
}
