package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Median;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.TestClock;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** Usage events a second beside PostgreSQL alone, and the memory that invoicing many takes. */
@Command(
    name = "usage",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Usage intake in batches of 1,000, and invoicing a customer with a million events.")
public final class UsageIntake implements Callable<Integer> {
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  private static final Instant RENEWED = Instant.parse("2030-02-01T01:00:00Z");

  private static final String PLANT =
      """
      with planted as (
        insert into usage_event (account_id, id, customer_id, meter_id, quantity, occurred_at, position)
        select ?, lpad(n::text, 12, '0'), ?, ?, 3, ?::timestamptz + n / 100 * interval '1 second', n
        from generate_series(1, ?) n
        returning 1)
      select count(*) from planted
      """;

  /** Events a second. */
  private record Round(double dunlin, double alone) {
    double ratio() {
      return dunlin / alone;
    }
  }

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--batches", description = "Batches in a round.")
  int batches = 60;

  @Option(names = "--customers", description = "How many customers each batch is spread over.")
  int customers = 100;

  @Option(names = "--clients")
  int clients = 2;

  @Option(names = "--warm-up", description = "Rounds before the timed ones.")
  int warmUp = 10;

  @Option(names = "--rounds", description = "Timed rounds, of which the median is reported.")
  int rounds = 3;

  @Option(names = "--invoiced-events")
  int invoicedEvents = 1_000_000;

  @Override
  public Integer call() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try (Node node = server.start()) {
      intake(node, threads);
      invoice(node, threads);
      node.requireCleanAudit();
    } finally {
      threads.shutdownNow();
    }
    return 0;
  }

  private void intake(Node node, ExecutorService threads)
      throws SQLException, InterruptedException, ExecutionException {
    Account account = frozenAccount(node);
    ApiClient api = node.client(account);
    String meter = api.create("/v1/meters", Map.of("name", "Calls"));
    List<String> customerIds =
        IntStream.range(0, customers).mapToObj(n -> api.create("/v1/customers", Map.of())).toList();
    List<Round> timed = new ArrayList<>();
    try (BareUsage bare = new BareUsage(node, clients)) {
      for (int round = 0; round < warmUp + rounds; round++) {
        List<UsageBatch> sent =
            IntStream.range(0, batches).mapToObj(n -> batch(account, meter, customerIds)).toList();
        Round rates =
            new Round(
                rate(threads, sent.stream().map(batch -> post(api, batch.json())).toList()),
                rate(threads, sent.stream().map(bare::insert).toList()));
        System.err.printf(
            "Round %d: %.0f a second, %.0f alone%n", round + 1, rates.dunlin(), rates.alone());
        if (round >= warmUp) {
          timed.add(rates);
        }
      }
    }
    String stored = "select count(*) || ' for ' || sum(quantity) from ";
    Check.equal(
        "events", node.select(stored + BareUsage.TABLE), node.select(stored + "usage_event"));
    Round median = Median.of(timed, Round::ratio);
    System.out.printf(
        "%s, %d clients, %d customers, median of %d rounds%n", server, clients, customers, rounds);
    System.out.printf("  usage events a second    %.0f%n", median.dunlin());
    System.out.printf("  PostgreSQL alone         %.0f%n", median.alone());
    System.out.printf("  ratio                    %.2f%n", median.ratio());
  }

  /** The heap is sampled for as long as the clock advances, which slows that down. */
  private void invoice(Node node, ExecutorService threads)
      throws SQLException, IOException, InterruptedException, ExecutionException {
    Account account = frozenAccount(node);
    ApiClient api = node.client(account);
    String meter = api.create("/v1/meters", Map.of("name", "Calls"));
    String customer = api.create("/v1/customers", Map.of("name", "Example Ltd"));
    api.create("/v1/payment-methods", Map.of("customer_id", customer, "token", "tok_ok"));
    String price =
        api.create(
            "/v1/prices",
            Map.of(
                "product_id",
                api.create("/v1/products", Map.of("name", "Calls")),
                "currency",
                "USD",
                "unit_amount_atom",
                2,
                "billing_interval",
                "month",
                "meter_id",
                meter));
    api.create(
        "/v1/subscriptions",
        Map.of("customer_id", customer, "items", List.of(Map.of("price_id", price))));
    Check.equal(
        "planted events",
        invoicedEvents,
        node.select(PLANT, account.id(), customer, meter, START.toString(), invoicedEvents));

    long before = node.liveHeapBytes();
    Future<Duration> billing =
        threads.submit(
            () -> {
              long began = System.nanoTime();
              new TestClock(api).advanceTo(RENEWED);
              return Duration.ofNanos(System.nanoTime() - began);
            });
    long peak = 0;
    int samples = 0;
    do {
      peak = Math.max(peak, node.liveHeapBytes());
      samples++;
    } while (!billing.isDone());
    Duration took = billing.get();
    JsonNode invoice = api.get("/v1/invoices?limit=1").requiredAt("/data/0");
    Check.equal(
        "the amount paid", 6L * invoicedEvents, invoice.required("paid_amount_atom").asLong());
    System.out.printf("Invoicing %d events, announced, drafted and paid%n", invoicedEvents);
    System.out.printf("  live heap MB before      %d%n", before >> 20);
    System.out.printf("  at its peak              %d (of %d samples)%n", peak >> 20, samples);
    System.out.printf("  ms, with the sampling    %d%n", took.toMillis());
  }

  private double rate(ExecutorService threads, List<Callable<Integer>> calls)
      throws InterruptedException, ExecutionException {
    long began = System.nanoTime();
    int stored = 0;
    for (Future<Integer> count : threads.invokeAll(calls)) {
      stored += count.get();
    }
    long nanos = System.nanoTime() - began;
    Check.equal("events stored", batches * UsageBatch.SIZE, stored);
    return stored * 1e9 / nanos;
  }

  private static Callable<Integer> post(ApiClient api, String body) {
    return () -> api.post("/v1/usage-events", body).required("accepted_count").asInt();
  }

  private static UsageBatch batch(Account account, String meter, List<String> customerIds) {
    return new UsageBatch(
        account.id(),
        meter,
        IntStream.range(0, UsageBatch.SIZE)
            .mapToObj(
                n ->
                    new UsageBatch.Row(
                        UUID.randomUUID().toString(),
                        customerIds.get(n % customerIds.size()),
                        1 + n % 7,
                        START.minusSeconds(n % 60)))
            .toList());
  }

  private static Account frozenAccount(Node node) {
    return node.newAccount(Map.of("name", "Benchmark", "frozen_time", START.toString()));
  }
}
