package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Compares final charges or refunds with what their processors say. Unless it is given times, it
 * takes up where it last got an answer, and always covers the last three days.
 */
record CompareSweep(PaymentKind kind, Transactions transactions, Sql sql, Findings findings)
    implements Sweep {
  private static final Duration OVERLAP = Duration.ofDays(3);

  /** The sandbox's book is in the same database, and cannot drift. */
  private static final String FINAL =
      """
       and status in ('SUCCEEDED', 'FAILED') and created_at >= ? and created_at < ?
      and (select kind from processor where id = (select processor_id from charge own where own.id = %s.%s)) <> 'SANDBOX'
      """;

  @Override
  public String name() {
    return "compare-" + kind.table() + "s";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    String accountId = UnitOfWork.current().accountId();
    if (sql.texts(
            "select id from processor where account_id = ? and kind <> 'SANDBOX' limit 1",
            accountId)
        .isEmpty()) {
      return Optional.empty();
    }
    String after = id.isEmpty() && window.from() == null ? start(accountId) : id;
    return Slice.of(
        accountId,
        after,
        sql.texts(
            query() + " order by id limit 100", accountId, after, window.start(), window.end()));
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    CallContext context = CallContext.system(slice.accountId());
    List<String> ids =
        transactions.call(
            context,
            () ->
                sql.texts(
                    query() + " and id <= ?",
                    slice.accountId(),
                    slice.after(),
                    window.start(),
                    window.end(),
                    slice.upTo()));
    List<Findings.Finding> found = kind.examine().apply(context, ids);
    List<String> unanswered = Discrepancies.notCompared(found);
    transactions.run(
        context,
        () -> {
          findings.withdraw(
              Discrepancies.NOT_COMPARED,
              ids.stream().filter(id -> !unanswered.contains(id)).toList());
          if (window.from() == null && window.to() == null && unanswered.isEmpty()) {
            advance(slice);
          }
        });
    return new Result(ids.size(), found);
  }

  private String start(String accountId) {
    return sql
        .texts(
            "select reached from sweep_checkpoint where account_id = ? and sweep = ?",
            accountId,
            name())
        .stream()
        .map(
            reached ->
                Collections.min(
                    List.of(
                        reached,
                        Ids.floor(
                            reached.substring(0, reached.indexOf('_')),
                            WallClock.now().minus(OVERLAP)))))
        .findFirst()
        .orElse("");
  }

  /** Only over slices that follow on, so that one which got no answer is compared again. */
  private void advance(Slice slice) {
    if (slice.after().isEmpty()) {
      sql.update(
          "insert into sweep_checkpoint values (?, ?, ?) on conflict do nothing",
          slice.accountId(),
          name(),
          slice.upTo());
    }
    sql.update(
        "update sweep_checkpoint set reached = ? where account_id = ? and sweep = ? and reached >= ? and reached < ?",
        slice.upTo(),
        slice.accountId(),
        name(),
        slice.after(),
        slice.upTo());
  }

  private String query() {
    return kind.select() + FINAL.formatted(kind.table(), kind.chargeColumn());
  }
}
