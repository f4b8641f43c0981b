package dev.dunlin.bench;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.TestClock;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.Poll;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Monthly subscriptions fall due together. The clock stops when all are paid and delivered. */
@Command(
    name = "renewals",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Renewals a second: invoiced, paid, and three signed events each delivered.")
final class Renewals implements Callable<Integer> {
  private static final List<String> EVENTS =
      List.of("invoice.created", "payment.succeeded", "invoice.paid");
  private static final OffsetDateTime START = OffsetDateTime.parse("2030-01-01T00:00:00Z");
  private static final Duration LONGEST_ROUND = Duration.ofMinutes(10);

  private record Round(Duration notices, Duration took, Usage used) {}

  @Option(names = "--server", description = "wildfly or liberty.")
  String server = "wildfly";

  @Option(names = "--subscriptions")
  int subscriptions = 2000;

  @Option(names = "--warm-up", description = "Months that are billed before the timed ones.")
  int warmUp = 4;

  @Option(names = "--rounds", description = "Timed months, of which the median is reported.")
  int rounds = 3;

  @Option(
      names = "--peer-rate",
      description = "Another system's renewals a second on this machine.")
  @Nullable Double peerRate;

  @Option(
      names = "--gateway-ms",
      description = "Charge through an http gateway that takes this long a call, not the sandbox.")
  @Nullable Integer gatewayMillis;

  private final Set<String> verifiedEvents = ConcurrentHashMap.newKeySet();

  @Override
  public Integer call() throws Exception {
    try (Node node = Node.start(server);
        SlowGateway gateway = new SlowGateway();
        WebhookReceiver receiver =
            new WebhookReceiver(
                webhook -> {
                  if (webhook.verified()) {
                    verifiedEvents.add(webhook.id());
                  }
                })) {
      node.requireDurable();
      Account account =
          node.newAccount(Map.of("name", "Benchmark", "frozen_time", START.toInstant().toString()));
      ApiClient api = node.client(account);
      long monthly =
          Subscribers.signUp(
              api,
              subscriptions,
              gatewayMillis == null
                  ? Map.of("token", "tok_ok")
                  : Map.of("token", "any", "processor_id", gateway.connect(api)));
      api.create(
          "/v1/webhook-endpoints",
          Map.of("url", receiver.url().toString(), "secret", receiver.secret(), "events", EVENTS));
      List<Round> timed = new ArrayList<>();
      for (int month = 1; month <= warmUp + rounds; month++) {
        gateway.begin(gatewayMillis == null ? 0 : gatewayMillis);
        Round round = bill(node, api, START.plusMonths(month).toInstant());
        checkTotals(node, gateway, START.plusMonths(month), monthly);
        System.err.printf(
            "%s %d: %.0f a second%n",
            month > warmUp ? "Month" : "Warm-up month", month, rate(round.took()));
        if (month > warmUp) {
          timed.add(round);
        }
      }
      node.requireCleanAudit();
      timed.sort(Comparator.comparing(Round::took));
      report(timed.get(timed.size() / 2));
    }
    return 0;
  }

  private Round bill(Node node, ApiClient api, Instant due)
      throws IOException, InterruptedException {
    TestClock clock = new TestClock(api);
    // invoice.upcoming is logged days before the renewal, so it is timed apart from it.
    long noticesBegan = System.nanoTime();
    clock.advanceTo(due.minusSeconds(1));
    verifiedEvents.clear();
    Usage before = node.usage();
    long began = System.nanoTime();
    api.post("/v1/test-clock/advance", Map.of("to", due.plus(Duration.ofHours(1)).toString()));
    Poll.until(LONGEST_ROUND, () -> verifiedEvents.size() >= subscriptions * EVENTS.size());
    long ended = System.nanoTime();
    Check.equal(
        "events delivered and verified", subscriptions * EVENTS.size(), verifiedEvents.size());
    return new Round(
        Duration.ofNanos(began - noticesBegan),
        Duration.ofNanos(ended - began),
        node.usage().since(before));
  }

  private void checkTotals(Node node, SlowGateway gateway, OffsetDateTime due, long monthly)
      throws SQLException {
    String expected = subscriptions + " for " + monthly;
    Check.equal(
        "invoices paid",
        expected,
        node.select(
            "select count(*) || ' for ' || coalesce(sum(paid_atom), 0) from invoice where status = 'PAID' and period_start = ?",
            due));
    Check.equal(
        "charges in the processor's book",
        expected,
        gatewayMillis != null
            ? gateway.countAndSum()
            : node.select(
                "select count(*) || ' for ' || coalesce(sum(amount_atom), 0) from sandbox_charge where created_at >= ?",
                due));
  }

  private void report(Round median) {
    System.out.printf("%s, %d subscriptions, median of %d months%n", server, subscriptions, rounds);
    System.out.printf("  renewals a second          %.0f%n", rate(median.took()));
    System.out.printf(
        "  with the upcoming notices  %.0f%n", rate(median.took().plus(median.notices())));
    if (peerRate != null) {
      System.out.printf("  times the peer             %.1f%n", rate(median.took()) / peerRate);
    }
    System.out.printf("  CPU ms each, server        %.2f%n", millisEach(median.used().server()));
    System.out.printf("  CPU ms each, PostgreSQL    %.2f%n", millisEach(median.used().database()));
    System.out.printf("  server resident MB         %d%n", median.used().serverResidentMb());
  }

  private double rate(Duration took) {
    return subscriptions * 1e9 / took.toNanos();
  }

  private double millisEach(Duration cpu) {
    return cpu.toMillis() / (double) subscriptions;
  }
}
