package dev.dunlin.bench.webhooks;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Delays;
import dev.dunlin.bench.harness.IdDigits;
import dev.dunlin.bench.harness.Median;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ResourceUsage;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.bench.harness.Sink;
import dev.dunlin.bench.harness.Timed;
import dev.dunlin.cli.client.ApiClient;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Publishes events on a fixed schedule. An event's id holds the moment it was logged, which is just
 * before its commit, so the times are a little longer than commit to arrival.
 */
@Command(
    name = "latency",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Commit to arrival at a steady rate, alone and beside endpoints that hang.")
public final class Latency implements Callable<Integer> {
  private static final int HANGING = 10;
  private static final int PUBLISHERS = 16;
  private static final int WARMING_PUBLISHERS = 2;

  private record Phase(Timed timed, Delays delays) {
    double p99() {
      return delays.millisAt(99);
    }
  }

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--rate", description = "Events a second.")
  int rate = 200;

  @Option(
      names = "--per-request",
      description = "Events that are published together; a divisor of the rate.")
  int perRequest = 1;

  @Option(names = "--warm-up", description = "Seconds at a higher rate, before one untimed round.")
  int warmUp = 60;

  @Option(names = "--rounds", description = "Timed rounds, of which the median is reported.")
  int rounds = 3;

  @Option(
      names = "--seconds",
      description = "Of each timed phase. The hanging calls time out after 5.")
  int seconds = 20;

  @Option(names = "--queued", description = "Events queued for each of the ten hanging endpoints.")
  int queued = 10_000;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start();
        Sink sink = new Sink()) {
      ApiClient api = node.client(node.newAccount(Map.of("name", "Benchmark")));
      api.create(
          "/v1/webhook-endpoints", Map.of("url", sink.url("/"), "events", List.of("order.*")));
      // Few publishers, since many would keep the JIT compiler from its share of two cores.
      Instant warm = Instant.now().plusSeconds(warmUp);
      while (Instant.now().isBefore(warm)) {
        run(node, api, sink, 1, WARMING_PUBLISHERS, 10 * rate);
      }

      List<Phase> alone = new ArrayList<>();
      List<Phase> beside = new ArrayList<>();
      for (int round = 0; round <= rounds; round++) {
        alone.add(run(node, api, sink, seconds, PUBLISHERS, rate));
        try (HangingEndpoints hanging = new HangingEndpoints(node, api, HANGING)) {
          hanging.queue(queued);
          beside.add(run(node, api, sink, seconds, PUBLISHERS, rate));
          hanging.checkOwed(queued);
          hanging.delete();
        }
        System.err.printf(
            "Round %d: alone %s; beside %s%n",
            round, alone.get(round).delays(), beside.get(round).delays());
      }
      return report(alone.subList(1, rounds + 1), beside.subList(1, rounds + 1));
    }
  }

  private int report(List<Phase> aloneRounds, List<Phase> besideRounds) {
    Phase alone = Median.of(aloneRounds, Phase::p99);
    Phase beside = Median.of(besideRounds, Phase::p99);
    System.out.printf(
        "%s, %d events a second for %d s, median of %d rounds%n", server, rate, seconds, rounds);
    print("alone", alone);
    print(
        "beside " + HANGING + " hanging endpoints with " + queued + " events queued for each",
        beside);
    System.out.printf("  p99 beside them to p99 alone %.2f%n", beside.p99() / alone.p99());
    if (Math.min(alone.timed().perSecond(), beside.timed().perSecond()) < 0.99 * rate) {
      System.out.println("  The rate was not reached, so these are not its figures.");
      return 1;
    }
    return 0;
  }

  private Phase run(Node node, ApiClient api, Sink sink, int length, int clients, int perSecond)
      throws IOException, InterruptedException, ExecutionException {
    int count = perSecond * length;
    Map<String, ?> event = Sink.event("order.placed");
    String path = perRequest == 1 ? "/v1/events" : "/v1/events/batch";
    Map<String, ?> body =
        perRequest == 1 ? event : Map.of("events", Collections.nCopies(perRequest, event));
    ResourceUsage before = node.usage();
    ExecutorService publishers = Executors.newFixedThreadPool(clients);
    long began = System.nanoTime();
    try {
      List<Future<?>> calls = new ArrayList<>();
      for (int i = 0; i < count; i += perRequest) {
        TimeUnit.NANOSECONDS.sleep(began + i * 1_000_000_000L / perSecond - System.nanoTime());
        calls.add(
            publishers.submit(
                () -> Check.equal("status", 201, api.send("POST", path, body).status())));
      }
      for (Future<?> call : calls) {
        call.get();
      }
    } finally {
      publishers.shutdownNow();
    }
    Duration took = Duration.ofNanos(System.nanoTime() - began);
    List<Duration> times =
        sink.take(count).entrySet().stream()
            .map(arrival -> Duration.between(loggedAt(arrival.getKey()), arrival.getValue()))
            .toList();
    return new Phase(new Timed(count, took, node.usage().since(before)), new Delays(times));
  }

  private static Instant loggedAt(String eventId) {
    return Instant.EPOCH.plus(IdDigits.read(eventId.substring(4, 15)), ChronoUnit.MICROS);
  }

  private static void print(String what, Phase phase) {
    phase.timed().print(what);
    System.out.printf("    commit to arrival          %s%n", phase.delays());
  }
}
