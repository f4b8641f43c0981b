package dev.dunlin.bench.billing;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Delays;
import dev.dunlin.bench.harness.Median;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.bench.harness.Storage;
import dev.dunlin.bench.harness.Timed;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Signs subscribers up, and then renews them month by month. */
@Command(
    name = "renewals",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Sign-ups and renewals a second: invoiced, paid, and three signed events each delivered.")
public final class Renewals implements Callable<Integer> {
  private static final int SIGN_UP_PARTS = 8;
  private static final int TIMED_PARTS = 3;
  private static final int WARM_UP_READS = 20_000;
  private static final Duration IDLE = Duration.ofSeconds(20);

  private record Month(Timed notices, Timed renewals) {}

  private record Reads(Delays idle, Delays busy) {
    double ratio() {
      return busy.millisAt(99) / idle.millisAt(99);
    }
  }

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--subscriptions", description = "A multiple of 8.")
  int subscriptions = 8000;

  @Option(names = "--warm-up", description = "Months that are billed before the timed ones.")
  int warmUp = 4;

  @Option(names = "--rounds", description = "Timed months, of which the median is reported.")
  int rounds = 3;

  @Option(names = "--reads", description = "Bill the rounds again, and time API reads during them.")
  boolean reads;

  @Option(
      names = "--peer-rate",
      description = "Another system's renewals a second on this machine.")
  @Nullable Double peerRate;

  @Option(names = "--peer-sign-ups", description = "Its sign-ups a second.")
  @Nullable Double peerSignUps;

  @Option(
      names = "--gateway-ms",
      description = "Charge through an http gateway that takes this long a call, not the sandbox.")
  @Nullable Integer gatewayMillis;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start();
        SlowGateway gateway = new SlowGateway();
        Burst burst = new Burst(node)) {
      Subscribers subscribers =
          gatewayMillis == null
              ? Subscribers.inSandbox(burst.api())
              : new Subscribers(
                  burst.api(),
                  Map.of("token", "any", "processor_id", gateway.connect(burst.api())));
      Storage empty = Storage.of(node);
      Timed signUps = signUp(burst, subscribers);
      Burst.Owed owed = subscribers.monthly();
      check(burst, gateway, owed);

      Storage signedUp = Storage.of(node);

      List<Month> months = new ArrayList<>();
      for (int month = 1; month <= warmUp + rounds; month++) {
        gateway.begin(requireNonNullElse(gatewayMillis, 0));
        Month billed = new Month(burst.announce(owed.invoices()), burst.renew(owed.invoices()));
        check(burst, gateway, owed);
        System.err.printf("Month %d: %.0f a second%n", month, billed.renewals().perSecond());
        months.add(billed);
      }
      node.requireCleanAudit();
      report(
          signUps,
          Median.of(months.subList(warmUp, months.size()), month -> month.renewals().perSecond()));
      signedUp.printGrowth("a sign-up", empty, subscriptions);
      Storage.of(node).printGrowth("a renewal", signedUp, subscriptions * months.size());
      if (reads) {
        timeReads(burst, gateway, owed);
      }
      System.out.printf("  server's peak resident MB    %d%n", node.usage().serverResidentMb());
    }
    return 0;
  }

  private Timed signUp(Burst burst, Subscribers subscribers) throws Exception {
    List<Timed> parts = new ArrayList<>();
    for (int part = 0; part < SIGN_UP_PARTS; part++) {
      parts.add(burst.signUp(subscribers, subscriptions / SIGN_UP_PARTS));
      System.err.printf(
          "Sign-ups, part %d: %.0f a second%n", part + 1, parts.get(part).perSecond());
    }
    return Timed.median(parts.subList(SIGN_UP_PARTS - TIMED_PARTS, SIGN_UP_PARTS));
  }

  private void timeReads(Burst burst, SlowGateway gateway, Burst.Owed owed) throws Exception {
    BackgroundReader reader = new BackgroundReader(burst.api());
    reader.warmUp(WARM_UP_READS);
    List<Reads> timed = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      gateway.begin(requireNonNullElse(gatewayMillis, 0));
      Delays idle = reader.during(() -> Thread.sleep(IDLE.toMillis()));
      burst.announce(owed.invoices());
      Delays busy = reader.during(() -> burst.renew(owed.invoices()));
      check(burst, gateway, owed);
      System.err.printf("Reads, round %d: idle %s, during renewals %s%n", round + 1, idle, busy);
      timed.add(new Reads(idle, busy));
    }
    Reads median = Median.of(timed, Reads::ratio);
    System.out.printf("  reads, idle                  %s%n", median.idle());
    System.out.printf("  reads, during renewals       %s%n", median.busy());
    System.out.printf("  p99 during them to idle      %.1f%n", median.ratio());
  }

  private void check(Burst burst, SlowGateway gateway, Burst.Owed owed) throws SQLException {
    burst.checkInvoices(owed);
    if (gatewayMillis == null) {
      burst.checkSandboxBook(owed);
    } else {
      Check.equal("charges in the gateway's book", owed, gateway.countAndSum());
    }
  }

  private void report(Timed signUps, Month month) {
    Timed renewals = month.renewals();
    System.out.printf("%s, %d subscriptions, median of %d months%n", server, subscriptions, rounds);
    signUps.print("sign-ups by " + Subscribers.CLIENTS + " clients");
    printRatio(signUps, peerSignUps);
    renewals.print("renewals");
    printRatio(renewals, peerRate);
    System.out.printf(
        "    with the upcoming notices  %.0f%n",
        renewals.count() * 1e9 / renewals.took().plus(month.notices().took()).toNanos());
    System.out.printf(
        "    WAL bytes each             %d%n", renewals.used().walBytes() / renewals.count());
  }

  private static void printRatio(Timed timed, @Nullable Double peer) {
    if (peer != null) {
      System.out.printf("    times the peer             %.1f%n", timed.perSecond() / peer);
    }
  }
}
