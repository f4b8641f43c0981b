package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Goes through the rows that may have changed after a backup. Unless it is given a time, those are
 * the rows of the last 90 days, which covers the time in which a debit can be returned.
 *
 * @param condition on the table's rows; {@code recent} in it is true of those within the time
 */
record RecentSweep(
    String name,
    String table,
    String condition,
    BiFunction<CallContext, List<String>, List<Findings.Finding>> recover,
    Transactions transactions,
    Sql sql)
    implements Sweep {
  private static final Duration USUAL = Duration.ofDays(90);

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    String accountId = UnitOfWork.current().accountId();
    return Slice.of(accountId, id, ids(accountId, id, "~", window));
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    CallContext context = CallContext.system(slice.accountId());
    List<String> ids =
        transactions.call(
            context, () -> ids(slice.accountId(), slice.after(), slice.upTo(), window));
    return new Result(ids.size(), recover.apply(context, ids));
  }

  /** The usual time is real time, which an id tells even under a test clock. */
  private List<String> ids(String accountId, String after, String upTo, Window window) {
    String oldest =
        window.from() == null ? Ids.floor("", WallClock.now().minus(USUAL)).substring(1) : "";
    return sql.texts(
        """
        select id from (select *, split_part(id, '_', 2) >= ? and created_at >= ? as recent from %s) own
        where account_id = ? and id > ? and id <= ? and (%s)
          and exists (select from processor where account_id = ? and kind <> 'SANDBOX')
        order by id limit 100
        """
            .formatted(table, condition),
        oldest,
        window.start(),
        accountId,
        after,
        upTo,
        accountId);
  }
}
