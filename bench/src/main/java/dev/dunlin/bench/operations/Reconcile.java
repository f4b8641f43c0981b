package dev.dunlin.bench.operations;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.cli.client.Account;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** The server's live heap while reconcile walks an event log, and one ten times as long. */
@Command(
    name = "reconcile",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Memory of the reconcile job as the event log grows.")
public final class Reconcile implements Callable<Integer> {
  private static final Duration LONGEST_RUN = Duration.ofMinutes(10);
  private static final int SAMPLE_EVERY_MILLIS = 1000;

  /** Copies of a real event, under ids that follow its own. */
  static final String COPY_EVENT =
      """
      with copies as (
        insert into event (id, account_id, livemode, created_at, type, aggregate_type, aggregate_id, actor_type, data)
        select left(id, 15) || 'z' || lpad(n::text, 15, '0'), account_id, livemode, created_at, type,
               aggregate_type, aggregate_id, actor_type, data
        from event, generate_series(1, ?) n where account_id = ?
        returning 1)
      select count(*) from copies
      """;

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--events")
  int events = 1_000_000;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start()) {
      long few = peakHeap(node, events / 10);
      long many = peakHeap(node, events);
      System.out.printf("%s, peak live heap during reconcile%n", server);
      System.out.printf(
          "  %d events  %d MB%n  %d events  %d MB%n", events / 10, few >> 20, events, many >> 20);
      System.out.printf("  ratio  %.2f%n", many / (double) few);
    }
    return 0;
  }

  private static long peakHeap(Node node, int count)
      throws IOException, SQLException, InterruptedException {
    Account account = node.newAccount(Map.of("name", "Benchmark"));
    // It wants none of the events, so each is read and judged, and nothing is ever sent.
    node.client(account)
        .create(
            "/v1/webhook-endpoints",
            Map.of("url", "http://127.0.0.1:1/", "events", new String[] {"invoice.paid"}));
    node.client(account).create("/v1/customers", Map.of("name", "Example Ltd"));
    Check.equal("events", count, node.select(COPY_EVENT, count, account.id()));
    String path =
        "/v1/job-executions/"
            + node.operator()
                .create("/v1/jobs/reconcile/executions", Map.of("account_id", account.id()));
    long began = System.nanoTime();
    long peak = 0;
    JsonNode run;
    do {
      peak = Math.max(peak, node.liveHeapBytes());
      Thread.sleep(SAMPLE_EVERY_MILLIS);
      run = node.operator().get(path);
    } while (run.required("status").asString().startsWith("start")
        && System.nanoTime() - began < LONGEST_RUN.toNanos());
    Check.equal("the job", "completed", run.required("status").asString());
    Check.equal(
        "slices of events",
        count / 1000 + 1,
        run.required("steps")
            .valueStream()
            .filter(step -> step.required("name").asString().equals("queue-missed-events"))
            .mapToLong(step -> step.required("read_count").asLong())
            .sum());
    System.err.printf(
        "%d events: %d s%n", count, Duration.ofNanos(System.nanoTime() - began).toSeconds());
    return peak;
  }
}
