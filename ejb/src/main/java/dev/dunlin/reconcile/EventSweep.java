package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.webhook.replay.MissedEvents;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Queues the events that a subscribed endpoint has missed. */
@ApplicationScoped
public class EventSweep implements Sweep {
  /** How far back it looks, in real time, unless it is given a start. Missed nights fit in it. */
  private static final Duration DEFAULT_REACH = Duration.ofDays(7);

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject MissedEvents missedEvents;

  @Override
  public String name() {
    return "events";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    if (!missedEvents.hasEnabledEndpoint()) {
      return Optional.empty();
    }
    String after =
        id.isEmpty() && window.from() == null
            ? Ids.floor("evt", WallClock.now().minus(DEFAULT_REACH))
            : id;
    return sql
        .texts(
            "select id from (select id from event where account_id = ? and id > ? order by id limit 1000) slice order by id desc limit 1",
            account.id(),
            after)
        .stream()
        .findFirst()
        .map(last -> new Slice(account.id(), after, last));
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    MissedEvents.EventRange range =
        new MissedEvents.EventRange(slice.after(), slice.upTo(), window.start(), window.end());
    return transactions.call(
        CallContext.system(slice.accountId()), () -> new Result(count(range), queueMissed(range)));
  }

  private long count(MissedEvents.EventRange range) {
    return sql.first(
            "select count(*) from event where account_id = ? and id > ? and id <= ? and created_at >= ? and created_at < ?",
            row -> row.getLong(1),
            account.id(),
            range.after(),
            range.upTo(),
            range.from(),
            range.to())
        .orElseThrow();
  }

  private List<Findings.Finding> queueMissed(MissedEvents.EventRange range) {
    return missedEvents.queue(range).stream()
        .collect(
            Collectors.groupingBy(
                MissedEvents.Missed::eventId,
                TreeMap::new,
                Collectors.mapping(MissedEvents.Missed::endpointId, Collectors.joining(", "))))
        .entrySet()
        .stream()
        .map(
            missed ->
                new Findings.Finding(
                    QueuedEvents.FINDING,
                    Findings.FindingStatus.REPAIRED,
                    missed.getKey(),
                    "The event had not reached " + missed.getValue() + ", and is queued again."))
        .toList();
  }
}
