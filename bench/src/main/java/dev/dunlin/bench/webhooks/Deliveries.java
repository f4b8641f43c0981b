package dev.dunlin.bench.webhooks;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ResourceUsage;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.bench.harness.Sink;
import dev.dunlin.bench.harness.Timed;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Poll;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Each round times the bare client, then Dunlin on logged events, then Dunlin from publishing on.
 */
@Command(
    name = "deliveries",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Deliveries a second of 1.5 KB events, against the bare HTTP client.")
public final class Deliveries implements Callable<Integer> {
  private static final String TYPE = "order.placed";

  private interface Work {
    void run() throws InterruptedException;
  }

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--events", description = "In each round; at most 20000.")
  int events = 15_000;

  @Option(names = "--warm-up", description = "Rounds before the timed ones.")
  int warmUp = 2;

  @Option(names = "--rounds", description = "Timed rounds, of which the median is reported.")
  int rounds = 3;

  @Override
  public Integer call() throws Exception {
    List<Timed> bare = new ArrayList<>();
    List<Timed> logged = new ArrayList<>();
    List<Timed> published = new ArrayList<>();
    try (Node node = server.start();
        Sink sink = new Sink();
        BareClient client = new BareClient()) {
      for (int round = 0; round < warmUp + rounds; round++) {
        ApiClient api = node.client(node.newAccount(Map.of("name", "Benchmark")));
        Sink.publish(api, TYPE, events);
        String endpoint = api.create("/v1/webhook-endpoints", Map.of("url", sink.url("/")));
        bare.add(time(node, sink, () -> client.post(sink.url("/"), events)));
        logged.add(
            time(
                node,
                sink,
                () ->
                    api.post("/v1/webhook-endpoints/" + endpoint + "/replay", Map.of("since", 0))));
        published.add(time(node, sink, () -> Sink.publish(api, TYPE, events)));
        Poll.until(
            Duration.ofSeconds(10),
            () ->
                api.get("/v1/webhook-endpoints/" + endpoint + "/deliveries?status=delivering")
                    .required("data")
                    .isEmpty());
        Check.equal(
            "deliveries recorded",
            2 * events,
            node.select(
                "select count(*) from delivery where endpoint_id = ? and status = 'DELIVERED' and attempt_count = 1",
                endpoint));
        System.err.printf(
            "Round %d: bare %.0f, logged %.0f, published %.0f a second%n",
            round + 1,
            bare.get(round).perSecond(),
            logged.get(round).perSecond(),
            published.get(round).perSecond());
      }
      node.requireCleanAudit();
    }
    double bareRate = median(bare).perSecond();
    System.out.printf("%s, %d events of 1.5 KB, median of %d rounds%n", server, events, rounds);
    System.out.printf("  bare client, calls a second  %.0f%n", bareRate);
    report("queued, signed and sent", median(logged), bareRate);
    report("the same, and published through the API", median(published), bareRate);
    return 0;
  }

  /** The clock stops at the last arrival. */
  private Timed time(Node node, Sink sink, Work work) throws IOException, InterruptedException {
    ResourceUsage before = node.usage();
    Instant began = Instant.now();
    work.run();
    Instant ended = Collections.max(sink.take(events).values());
    return new Timed(events, Duration.between(began, ended), node.usage().since(before));
  }

  private Timed median(List<Timed> all) {
    return Timed.median(all.subList(warmUp, all.size()));
  }

  private static void report(String what, Timed timed, double bareRate) {
    timed.print(what);
    System.out.printf("    ratio to the bare client   %.2f%n", timed.perSecond() / bareRate);
  }
}
