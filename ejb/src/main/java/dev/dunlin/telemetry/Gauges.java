package dev.dunlin.telemetry;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.DatabaseFailures;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Backlog;
import dev.dunlin.platform.work.Workers;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.BatchCallback;
import io.opentelemetry.api.metrics.Meter;
import io.opentelemetry.api.metrics.ObservableLongMeasurement;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The gauges, read from the database at each export, by indexes that hold only what is open. While
 * the database does not answer they are absent, rather than stale.
 */
@ApplicationScoped
public class Gauges {
  private static final Logger LOG = Logger.getLogger(Gauges.class.getName());
  private static final int PATIENCE_SECONDS = 5;

  private record Counts(long unknownCharges, long deliveries, long findings) {}

  private record Reading(List<Backlog.OfKind> work, Counts counts) {}

  /** A delivery that waits behind another of its aggregate is not queued until it is released. */
  private static final String COUNTS =
      """
      select
        (select count(*) from charge where unanswered_calls > 0 and status not in ('SUCCEEDED', 'FAILED')),
        (select count(*) from (
          (select from due_work where kind = 'deliver' and parked_at is null order by lane, due_at limit %1$d)
          union all
          select from delivery_line where not released limit %1$d) waiting),
        (select count(*) from finding where status = 'NEEDS_ATTENTION')
      """
          .formatted(Backlog.MOST_COUNTED);

  @Inject Meter meter;
  @Inject Workers workers;
  @Inject Transactions transactions;
  @Inject Backlog backlog;
  @Inject Sql sql;

  private @Nullable BatchCallback callback;
  private @Nullable CompletableFuture<Reading> reading;

  void register() {
    ObservableLongMeasurement lag =
        gauge("dunlin.work.lag", "s", "How long the oldest due work has been due");
    ObservableLongMeasurement due =
        gauge("dunlin.work.due", "{row}", "Work that is due and not done");
    ObservableLongMeasurement parked =
        gauge("dunlin.work.parked", "{row}", "Work that was set aside after failing");
    ObservableLongMeasurement unknown =
        gauge("dunlin.charges.unknown", "{charge}", "Charges whose last call got no answer");
    ObservableLongMeasurement deliveries =
        gauge(
            "dunlin.delivery.backlog",
            "{delivery}",
            "Deliveries that are yet to be tried, or tried again");
    ObservableLongMeasurement findings =
        gauge("dunlin.findings.open", "{finding}", "Findings that need attention");
    Consumer<Reading> report =
        found -> {
          for (Backlog.OfKind work : found.work()) {
            Attributes kind = Attributes.builder().put("kind", work.kind()).build();
            lag.record(work.lagSeconds(), kind);
            due.record(work.due(), kind);
            parked.record(work.parked(), kind);
          }
          unknown.record(found.counts().unknownCharges());
          deliveries.record(found.counts().deliveries());
          findings.record(found.counts().findings());
        };
    callback =
        meter.batchCallback(
            () -> read().ifPresent(report), lag, due, parked, unknown, deliveries, findings);
  }

  void close() {
    if (callback != null) {
      callback.close();
    }
  }

  /**
   * The exporter's thread is not the server's, so a worker asks; one at a time, even if it hangs.
   */
  private synchronized Optional<Reading> read() {
    try {
      if (reading == null || reading.isDone()) {
        reading =
            CompletableFuture.supplyAsync(
                () -> transactions.call(CallContext.SYSTEM, this::query), workers);
      }
      return Optional.of(reading.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    } catch (RejectedExecutionException notRunning) {
      LOG.log(Level.FINE, "The gauges are not read while Dunlin starts or stops.", notRunning);
    } catch (ExecutionException | TimeoutException failure) {
      // The work timer reports a database that is down.
      LOG.log(
          DatabaseFailures.isUnavailable(failure) ? Level.FINE : Level.WARNING,
          () -> "The gauges could not be read: " + Causes.root(failure));
    }
    return Optional.empty();
  }

  private Reading query() {
    return new Reading(
        backlog.byKind(),
        sql.first(
                Sql.BY_INDEX + COUNTS,
                row -> new Counts(row.getLong(1), row.getLong(2), row.getLong(3)))
            .orElseThrow());
  }

  private ObservableLongMeasurement gauge(String name, String unit, String description) {
    return meter
        .gaugeBuilder(name)
        .ofLongs()
        .setUnit(unit)
        .setDescription(description)
        .buildObserver();
  }
}
