package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Queues again the billing work that has gone missing, and reports what is parked or long overdue.
 */
@ApplicationScoped
public class OverdueSweep implements Sweep {
  private static final Duration LONG_OVERDUE = Duration.ofHours(1);

  /** A subscription's handler works out its own next step, so for it any due time will do. */
  private static final String QUEUE_MISSING =
      """
      insert into due_work (subject_id, kind, account_id, lane, customer_id, due_at)
      select id, kind, account_id, account_id, customer_id, due_at from (
        select id, 'subscription' as kind, account_id, customer_id, least(period_start, ?) as due_at
        from subscription
        where status in ('SCHEDULED', 'TRIALING', 'ACTIVE', 'PAST_DUE') and arrangements::json ->> 'charging_change' is null
        union all
        select id, 'invoice', account_id, customer_id, coalesce(finalizes_at, due_at + interval '1 second')
        from invoice
        where finalizes_at is not null or (status = 'OPEN' and collection_method = 'SEND_INVOICE')
        union all
        select id, 'dunning', account_id, customer_id, (dunning::json ->> 'next_retry_at')::timestamptz
        from invoice
        where status = 'OPEN' and charge_in_flight_id is null and dunning::json ->> 'next_retry_at' is not null
          and not exists (select from subscription where id = subscription_id and status = 'PAUSED')) owed
      where account_id = ? and not exists (select from due_work where subject_id = owed.id and kind = owed.kind)
      on conflict do nothing
      returning subject_id, kind
      """;

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;

  @Override
  public String name() {
    return "overdue";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    return Slice.whole(account.id(), id);
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    return transactions.call(
        CallContext.system(slice.accountId()),
        () -> new Result(1, Stream.concat(stuck().stream(), queueMissing().stream()).toList()));
  }

  private List<Findings.Finding> queueMissing() {
    return sql.list(
        QUEUE_MISSING,
        row ->
            new Findings.Finding(
                "work_queued",
                Findings.FindingStatus.REPAIRED,
                row.getString(1),
                "Its " + row.getString(2) + " work was missing from the queue, and is back in it."),
        account.now(),
        account.id());
  }

  /** Before the earlier of the two clocks, work is late whichever of them it follows. */
  private List<Findings.Finding> stuck() {
    Instant late = Collections.min(List.of(account.now(), WallClock.now())).minus(LONG_OVERDUE);
    return sql.list(
        """
        select subject_id, kind, due_at, last_error, parked_at is not null from due_work
        where account_id = ? and (parked_at is not null or (due_at < ? and customer_id is not null)) limit 1000
        """,
        row ->
            new Findings.Finding(
                row.getBoolean(5) ? "work_parked" : "work_overdue",
                Findings.FindingStatus.NEEDS_ATTENTION,
                row.getString(1),
                "Its "
                    + row.getString(2).replace('_', ' ')
                    + " work has been due since "
                    + Sql.time(row, "due_at")
                    + (row.getBoolean(5) ? ", and is parked after: " + row.getString(4) : ".")),
        account.id(),
        late);
  }
}
