package dev.dunlin.inbound;

import dev.dunlin.finding.Findings;
import dev.dunlin.finding.Findings.Finding;
import dev.dunlin.platform.Causes;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a processor's own list of events, a page at a time, and acts on those that no webhook
 * brought. A page and the checkpoint after it commit together. A fetched event is reported at every
 * read until one of them is confirmed, so a run that is killed loses neither an event nor its
 * finding.
 */
@ApplicationScoped
public class MissedProcessorEvents {
  /** One read of a run at a processor, counted from 0. */
  public record PageRead(String processorId, long number) {
    public static PageRead parse(String text) {
      int slash = text.indexOf('/');
      return new PageRead(text.substring(0, slash), Long.parseLong(text.substring(slash + 1)));
    }

    public String text() {
      return processorId + "/" + number;
    }
  }

  /** The processor's clock may differ from ours. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(10);

  /** Well within a read chunk's transaction timeout. */
  private static final Duration LONGEST_TURN = Duration.ofSeconds(30);

  private record Checkpoint(@Nullable String cursor, Instant since, boolean hasMore) {}

  private record Fetched(String id, String externalId, String type) {}

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject Processors processors;
  @Inject Inbox inbox;
  @Inject ProcessorEventWork eventWork;

  /**
   * Call it with no transaction open.
   *
   * @param from makes the first read read again from this time, unless the checkpoint is earlier
   */
  public List<Finding> readPage(String accountId, PageRead read, @Nullable Instant from) {
    String processorId = read.processorId();
    CallContext context = CallContext.system(accountId);
    List<Finding> found = new ArrayList<>();
    try {
      if (read.number() == 0 || unreported(context, processorId).isEmpty()) {
        fetchPage(context, processorId, read.number() == 0 ? from : null);
      }
    } catch (ProcessorUnavailable unreachable) {
      transactions.run(
          context,
          () ->
              sql.update(
                  "update processor_checkpoint set has_more = false where processor_id = ? and has_more",
                  processorId));
      found.add(
          new Finding(
              "processor_unreachable",
              Findings.FindingStatus.NEEDS_ATTENTION,
              processorId,
              "Its events could not be fetched; the next run goes on from here. "
                  + Payload.label(unreachable.getMessage())));
    }
    long deadline = System.nanoTime() + LONGEST_TURN.toNanos();
    List<String> reported = new ArrayList<>();
    for (Fetched event : unreported(context, processorId)) {
      found.add(act(accountId, processorId, event));
      reported.add(event.id());
      if (System.nanoTime() - deadline > 0) {
        break;
      }
    }
    transactions.run(
        context,
        () ->
            sql.update(
                "update inbound_event set reported_in = ? where id = any(?)",
                read.text(),
                reported));
    return found;
  }

  /** Notes that a read's findings are stored, and tells whether the processor needs another. */
  public boolean confirm(PageRead read) {
    String processorId = read.processorId();
    sql.update(
        "update inbound_event set reported_in = null where sender_id = ? and reported_in = ?",
        processorId,
        read.text());
    return checkpoint(processorId).hasMore() || !unreported(processorId).isEmpty();
  }

  private void fetchPage(CallContext context, String processorId, @Nullable Instant rewindTo) {
    ProcessorConfig config = transactions.call(context, () -> processors.config(processorId));
    Checkpoint stored = transactions.call(context, () -> checkpoint(processorId));
    Checkpoint from =
        rewindTo == null
            ? stored
            : new Checkpoint(null, Collections.min(List.of(rewindTo, stored.since())), true);
    Instant askedAt = WallClock.now();
    Gateway.EventPage page = config.gateway().eventsAfter(config, from.cursor(), from.since());
    // A list that claims more without moving on would never end.
    boolean hasMore = page.hasMore() && !Objects.equals(page.cursor(), from.cursor());
    if (page.events().isEmpty() && !hasMore && !stored.hasMore()) {
      return;
    }
    transactions.run(
        context,
        () -> {
          page.events().forEach(event -> inbox.addFetched(processorId, event));
          sql.update(
              """
              insert into processor_checkpoint values (?, ?, ?, ?, ?)
              on conflict (processor_id) do update
              set page_cursor = excluded.page_cursor, since = excluded.since, has_more = excluded.has_more
              """,
              processorId,
              config.accountId(),
              page.cursor(),
              hasMore ? from.since() : askedAt.minus(CLOCK_SKEW),
              hasMore);
        });
  }

  private Finding act(String accountId, String processorId, Fetched event) {
    String missed =
        "No webhook had brought the processor's event "
            + event.externalId()
            + " ("
            + event.type()
            + "). ";
    try {
      eventWork.actNow(accountId, processorId, event.id());
      return new Finding(
          "processor_event_fetched",
          Findings.FindingStatus.REPAIRED,
          event.id(),
          missed + "It was fetched and acted on.");
    } catch (RuntimeException failure) {
      // One event must not keep the rest of the job from running. It stays in the queue.
      return new Finding(
          "processor_event_pending",
          Findings.FindingStatus.NEEDS_ATTENTION,
          event.id(),
          missed
              + "It was fetched, and is being retried after: "
              + Payload.label(Causes.root(failure).getMessage()));
    }
  }

  private Checkpoint checkpoint(String processorId) {
    return sql.first(
            "select * from processor_checkpoint where processor_id = ?",
            row ->
                new Checkpoint(
                    row.getString("page_cursor"),
                    Sql.time(row, "since"),
                    row.getBoolean("has_more")),
            processorId)
        .orElseGet(() -> new Checkpoint(null, Ids.madeAt(processorId).minus(CLOCK_SKEW), false));
  }

  private List<Fetched> unreported(CallContext context, String processorId) {
    return transactions.call(context, () -> unreported(processorId));
  }

  /**
   * About a page at most. The offset keeps the planner from walking all of the processor's events.
   */
  private List<Fetched> unreported(String processorId) {
    return sql.list(
        """
        select * from (
          select id, external_id, type from inbound_event where sender_id = ? and reported_in is not null offset 0) open
        order by id
        """,
        row -> new Fetched(row.getString(1), row.getString(2), row.getString(3)),
        processorId);
  }
}
