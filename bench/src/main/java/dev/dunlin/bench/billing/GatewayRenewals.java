package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Median;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Renews the same subscribers through an instant gateway and a slow one, in turn. */
@Command(
    name = "gateway",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Renewals through a slow http gateway, as a share of those through an instant one.")
public final class GatewayRenewals implements Callable<Integer> {
  private static final double TARGET = 0.6;
  private static final int DEFAULT_LIMIT = 32;

  /** Renewals a second. The instant gateway is given whichever limit suits it better. */
  private record Round(double instant, double instantRaised, double slow) {
    double share() {
      return slow / Math.max(instant, instantRaised);
    }
  }

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--subscriptions", description = "How many renew each month.")
  int subscriptions = 8000;

  @Option(names = "--gateway-ms", description = "How long the slow gateway takes for a call.")
  int gatewayMillis = 1000;

  @Option(names = "--limit", description = "The raised max_concurrent_calls.")
  int limit = 1000;

  @Option(names = "--rounds", description = "Timed rounds of three months, after one of warm-up.")
  int rounds = 3;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start();
        SlowGateway gateway = new SlowGateway();
        Burst burst = new Burst(node)) {
      String processor = gateway.connect(burst.api());
      Subscribers subscribers =
          new Subscribers(burst.api(), Map.of("token", "any", "processor_id", processor));
      burst.signUp(subscribers, subscriptions);
      Months months = new Months(burst, gateway, processor, subscribers.monthly());

      List<Round> timed = new ArrayList<>();
      for (int round = 0; round <= rounds; round++) {
        timed.add(
            new Round(
                months.renew(0, DEFAULT_LIMIT),
                months.renew(0, limit),
                months.renew(gatewayMillis, limit)));
        System.err.printf("Round %d: %s%n", round, timed.get(round));
      }
      node.requireCleanAudit();

      Round median = Median.of(timed.subList(1, timed.size()), Round::share);
      System.out.printf(
          "%s, %d subscriptions, median of %d rounds%n", server, subscriptions, rounds);
      System.out.printf(
          "  instant, %4d calls at once  %.0f a second%n", DEFAULT_LIMIT, median.instant());
      System.out.printf("  instant, %4d calls at once  %.0f%n", limit, median.instantRaised());
      System.out.printf("  %4d ms, %4d calls at once  %.0f%n", gatewayMillis, limit, median.slow());
      System.out.printf(
          "  share of the instant rate    %.2f, target %.2f%n", median.share(), TARGET);
      System.out.printf("  server's peak resident MB    %d%n", node.usage().serverResidentMb());
      return median.share() >= TARGET ? 0 : 1;
    }
  }

  private record Months(Burst burst, SlowGateway gateway, String processor, Burst.Owed owed) {
    double renew(int millis, int callsAtOnce) throws Exception {
      burst.api().patch("/v1/processors/" + processor, Map.of("max_concurrent_calls", callsAtOnce));
      gateway.begin(millis);
      burst.announce(owed.invoices());
      double perSecond = burst.renew(owed.invoices()).perSecond();
      burst.checkInvoices(owed);
      Check.equal("charges in the gateway's book", owed, gateway.countAndSum());
      return perSecond;
    }
  }
}
