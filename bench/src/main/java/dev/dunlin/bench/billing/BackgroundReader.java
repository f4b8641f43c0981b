package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Delays;
import dev.dunlin.bench.harness.Timed;
import dev.dunlin.cli.client.ApiClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * Reads subscriptions, customers and their invoices at a steady rate until it is stopped. Each read
 * is timed from when it was due, so a stall counts against every read that it holds up.
 */
final class BackgroundReader {
  private static final int PER_SECOND = 50;
  private static final int MOST_READS = 100_000;
  private static final int CLIENTS = 8;

  private final ApiClient api;
  private final List<String> paths = new ArrayList<>();

  BackgroundReader(ApiClient api) {
    this.api = api;
    for (JsonNode subscription : api.get("/v1/subscriptions?limit=100").required("data")) {
      String customer = subscription.required("customer_id").asString();
      paths.add("/v1/subscriptions/" + subscription.required("id").asString());
      paths.add("/v1/customers/" + customer);
      paths.add("/v1/invoices?limit=3&customer_id=" + customer);
    }
  }

  void warmUp(int reads) {
    IntStream.range(0, reads).parallel().forEach(this::read);
  }

  Delays during(Timed.Work work) throws Exception {
    ScheduledExecutorService clients = Executors.newScheduledThreadPool(CLIENTS);
    try {
      List<Future<Duration>> reads = Collections.synchronizedList(new ArrayList<>());
      long gap = TimeUnit.SECONDS.toNanos(1) / PER_SECOND;
      long began = System.nanoTime();
      Future<?> schedule =
          clients.scheduleAtFixedRate(
              () -> {
                int n = reads.size();
                if (n < MOST_READS) {
                  reads.add(clients.submit(() -> timeRead(n, began + n * gap)));
                }
              },
              0,
              gap,
              TimeUnit.NANOSECONDS);
      work.run();
      schedule.cancel(false);
      List<Duration> times = new ArrayList<>();
      for (Future<Duration> read : List.copyOf(reads)) {
        times.add(read.get());
      }
      return new Delays(times);
    } finally {
      clients.shutdownNow();
    }
  }

  private Duration timeRead(int n, long dueNanos) {
    read(n);
    return Duration.ofNanos(System.nanoTime() - dueNanos);
  }

  private void read(int n) {
    Check.equal(
        "a read's status", 200, api.send("GET", paths.get(n % paths.size()), null).status());
  }
}
