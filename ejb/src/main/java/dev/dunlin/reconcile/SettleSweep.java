package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.memory.ByteLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks processors about every charge or refund that is not final. */
record SettleSweep(String name, PaymentKind kind, Transactions transactions, Sql sql)
    implements Sweep {
  private static final String OPEN = " and status in ('PENDING', 'REQUIRES_ACTION', 'AUTHORIZED')";

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    String accountId = UnitOfWork.current().accountId();
    return Slice.of(
        accountId, id, sql.texts(kind.select() + OPEN + " order by id limit 100", accountId, id));
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    CallContext context = CallContext.system(slice.accountId());
    List<String> open =
        transactions.call(
            context,
            () ->
                sql.texts(
                    kind.select() + OPEN + " and id <= ?",
                    slice.accountId(),
                    slice.after(),
                    slice.upTo()));
    List<Findings.Finding> found = new ArrayList<>();
    // Settling one loads its invoice, and writes it to events.
    List<ByteLimit.Row> sizes =
        transactions.call(
            context,
            () ->
                sql.sizes(
                    Sql.BY_INDEX + "select id, work_bytes(id) from unnest(?::text[]) id", open));
    ByteLimit.BATCH
        .slices(sizes)
        .forEach(some -> found.addAll(kind.examine().apply(context, some)));
    for (String id :
        transactions.call(
            context,
            () ->
                sql.texts(
                    "select id from "
                        + kind.table()
                        + " where id = any(?) and unanswered_calls > 0",
                    open))) {
      found.add(
          new Findings.Finding(
              kind.table() + "_unknown",
              Findings.FindingStatus.NEEDS_ATTENTION,
              id,
              "The processor still gives no answer about this " + kind.table() + "."));
    }
    return new Result(open.size(), found);
  }
}
