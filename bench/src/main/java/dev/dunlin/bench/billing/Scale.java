package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.bench.harness.Timed;
import dev.dunlin.cli.host.Poll;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Renews a small account, and then one with ten times as many subscriptions in the same database.
 */
@Command(
    name = "scale",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "The cost of a renewal among many subscriptions with history, against few.")
public final class Scale implements Callable<Integer> {
  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--few")
  int few = 20_000;

  @Option(names = "--many")
  int many = 200_000;

  @Option(names = "--warm-up", description = "Months of the small account that are not timed.")
  int warmUp = 2;

  @Option(names = "--rounds", description = "Timed months of the small account.")
  int rounds = 3;

  @Option(names = "--large-rounds", description = "Timed months of the large one.")
  int largeRounds = 3;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start()) {
      Timed small = renew(node, few, warmUp, rounds);
      Timed large = renew(node, many, 0, largeRounds);
      System.out.printf("%s, renewals%n", server);
      small.print(few + " subscriptions");
      large.print(many + " subscriptions");
      System.out.printf(
          "  time each, large to small    %.2f%n", small.perSecond() / large.perSecond());
      System.out.printf(
          "  CPU each, large to small     %.2f%n", large.cpuMillisEach() / small.cpuMillisEach());
      System.out.printf("  server's peak resident MB    %d%n", node.usage().serverResidentMb());
    }
    return 0;
  }

  /** The account is made of copies of a hundred subscribers who have been billed twice. */
  private static Timed renew(Node node, int subscriptions, int untimed, int timed)
      throws Exception {
    try (Burst burst = new Burst(node)) {
      int seeds = SeedBusiness.SUBSCRIBERS;
      Subscribers subscribers = Subscribers.inSandbox(burst.api());
      burst.signUp(subscribers, seeds);
      burst.announce(seeds);
      burst.renew(seeds);
      Poll.until(
          Duration.ofMinutes(1),
          () -> burst.api().list("/v1/events?delivery_success=false").isEmpty());
      GrownAccount.of(node, burst.accountId(), subscriptions).growTo(subscriptions);
      Burst.Owed owed =
          new Burst.Owed(subscriptions, subscribers.monthly().atoms() * (subscriptions / seeds));

      List<Timed> months = new ArrayList<>();
      for (int month = 0; month < untimed + timed; month++) {
        burst.announce(subscriptions);
        months.add(burst.renew(subscriptions));
        burst.checkInvoices(owed);
        burst.checkSandboxBook(owed);
        System.err.printf(
            "%d renewed: %.0f a second%n", subscriptions, months.get(month).perSecond());
      }
      return Timed.median(months.subList(untimed, months.size()));
    }
  }
}
