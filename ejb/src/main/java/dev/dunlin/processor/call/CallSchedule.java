package dev.dunlin.processor.call;

import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Workers;
import dev.dunlin.processor.CallLimits;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** What all nodes share about a processor's calls: their limits, and their starts. */
@ApplicationScoped
public class CallSchedule {
  private static final String RESERVE =
      """
      with wanted (length) as (select ? * interval '1 microsecond')
      insert into processor_schedule as booked (processor_id, booked_until)
      select ?, clock_timestamp() + length from wanted
      on conflict (processor_id) do update
      set booked_until = greatest(booked.booked_until, clock_timestamp()) + (table wanted)
      returning greatest(0, extract(epoch from booked_until - (table wanted) - clock_timestamp()) * 1e9)::bigint
      """;

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject Workers workers;
  @Inject Processors processors;

  CompletionStage<CallLimits> limitsOf(String processorId) {
    return CompletableFuture.completedStage(processorId)
        .thenApplyAsync(
            id -> transactions.call(CallContext.SYSTEM, () -> processors.limitsOf(id)), workers);
  }

  /** Books that much of its time by the database's clock, and gives the wait until it begins. */
  CompletionStage<Duration> reserve(String processorId, Duration length) {
    return CompletableFuture.completedStage(length.toNanos() / 1000)
        .thenApplyAsync(
            micros ->
                transactions.call(
                    CallContext.SYSTEM,
                    () ->
                        sql.list(
                                RESERVE,
                                row -> Duration.ofNanos(row.getLong(1)),
                                micros,
                                processorId)
                            .get(0)),
            workers);
  }
}
