package dev.dunlin.bench.faults;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.cli.client.ReceivedWebhook;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Exits with 1 if a condition is violated or a planted fault is missed, and then keeps the database
 * and the logs.
 */
@Command(
    name = "faults",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Bills on two nodes through kills, outages and restores, then checks the books.")
public final class FaultRun implements Callable<Integer> {
  private static final int KILLS_PER_OTHER_FAULT = 20;
  private static final Duration LONGEST_SETTLING = Duration.ofMinutes(10);

  /**
   * Nothing is done for the nodes, not even a reconciliation: they must get there unaided. A refund
   * that waits for a person is as settled as it can be.
   */
  private static final String UNSETTLED =
      """
      select 'a clock is moving' where exists (select from account where clock_target is not null)
      union all select 'a charge is pending' where exists (select from charge where status = 'PENDING')
      union all select 'a refund is pending' where exists (select from refund where status = 'PENDING'
        and id not in (select object_id from finding where kind = 'refund_held' and status = 'NEEDS_ATTENTION'))
      union all select 'a delivery is due' where exists (select from due_work where kind = 'deliver')
      """;

  @Option(names = "--seed", description = "Chooses the faults' order and aim, and the mishaps.")
  long seed = 1;

  @Option(names = "--kills", description = "Of a node, with SIGKILL.")
  int kills = 10;

  @Option(names = "--pauses", description = "Of a node. By default one for each 20 kills.")
  @Nullable Integer pauses;

  @Option(names = "--restarts", description = "Of PostgreSQL. By default one for each 20 kills.")
  @Nullable Integer restarts;

  @Option(names = "--restores", description = "Of a backup, which loses the months since.")
  int restores = 1;

  @Option(
      names = "--skip-recovery",
      description = "Restore without the hold and the recover job, to see the run fail.")
  boolean skipRecovery;

  @Option(names = "--subscriptions", description = "Spread over 20 accounts.")
  int subscriptions = 2000;

  @Option(names = "--months", description = "The fewest renewals of each. Faults may bring more.")
  int months = 3;

  @Option(names = "--plant", description = "After the check, plant faults and check again.")
  boolean plant;

  private final Set<String> received = ConcurrentHashMap.newKeySet();
  private final AtomicInteger receivedAgain = new AtomicInteger();

  @Override
  public Integer call() throws Exception {
    int others = Math.max(1, kills / KILLS_PER_OTHER_FAULT);
    int pauseCount = requireNonNullElse(pauses, others);
    int restartCount = requireNonNullElse(restarts, others);
    if (kills < 0
        || pauseCount < 0
        || restartCount < 0
        || restores < 0
        || months < 1
        || subscriptions < Business.SHOPS) {
      System.err.println("No count may be negative; --months is at least 1, --subscriptions 20.");
      return 2;
    }
    Path home = Path.of(System.getProperty("dunlin.home"));
    // In the checkout, since a temporary directory may be in memory, where fsync costs nothing.
    Path data = Files.createTempDirectory(home.resolve("bench/target"), "faults").toRealPath();
    Report.progress("The database and the logs are in " + data);
    boolean holds;
    try (Cluster cluster =
        new Cluster(new Checkout(home, home.resolve("ear/target/dunlin.ear")), data)) {
      Thread onInterrupt = new Thread(() -> closeUnchecked(cluster));
      Runtime.getRuntime().addShutdownHook(onInterrupt);
      cluster.startServers();
      holds = run(cluster, Fault.plan(seed, kills, pauseCount, restartCount, restores));
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    }
    if (holds) {
      Directories.delete(data);
    }
    return holds ? 0 : 1;
  }

  private boolean run(Cluster cluster, List<Fault> faults) throws Exception {
    try (UnreliableGateway gateway =
            new UnreliableGateway(seed, cluster.servers().stream().map(Server::baseUrl).toList());
        WebhookReceiver receiver = new WebhookReceiver(this::receive);
        Business business = new Business(cluster)) {
      Report.progress("Both nodes are ready");
      business.open(subscriptions, gateway, receiver, seed);
      Report.progress("All have signed up");
      gateway.beUnreliable(true);
      Restore restore = new Restore(cluster, business, gateway, skipRecovery);
      Saboteur saboteur = new Saboteur(cluster, business, restore, seed);
      for (int n = 0; n < faults.size(); n++) {
        Report.progress(
            "Fault %d of %d: %s".formatted(n + 1, faults.size(), saboteur.strike(faults.get(n))));
      }
      int amidFaults = gateway.book().moved(Book.Kind.CHARGE).size() - subscriptions;
      boolean hasSettled = settle(cluster, business, gateway, restore);
      Report.progress(hasSettled ? "All has settled" : "NOT SETTLED in time");

      BookChecks book = new BookChecks(cluster, business.shops(), gateway.book());
      report(business, gateway, amidFaults, book.spared());
      saboteur.report();
      restore.report();
      Verdict verdict = new Verdict(cluster, business.shops(), book, received);
      boolean holds = verdict.check() && hasSettled && business.wasServed();
      if (plant) {
        System.out.println("With a fault planted for each condition:");
        return verdict.findsEachPlant() && holds;
      }
      return holds;
    }
  }

  private boolean settle(
      Cluster cluster, Business business, UnreliableGateway gateway, Restore restore)
      throws InterruptedException {
    business.finishTasks();
    if (business.shops().stream().anyMatch(shop -> shop.months() < months)) {
      cluster.awaitReady();
      business.inEachShop(
          shop -> {
            while (shop.months() < months) {
              shop.billNextMonth();
            }
          });
      if (!awaitNone(cluster, "select id from account where clock_target is not null")) {
        return false;
      }
    }
    gateway.beUnreliable(false);
    cluster.awaitReady();
    if (!awaitNone(cluster, UNSETTLED)) {
      return false;
    }
    restore.releaseNewRefunds();
    business.inEachShop(Shop::letRetriesFallDue);
    return awaitNone(cluster, UNSETTLED);
  }

  private boolean awaitNone(Cluster cluster, String query) throws InterruptedException {
    long deadline = System.nanoTime() + LONGEST_SETTLING.toNanos();
    List<String> left = cluster.query(query);
    while (!left.isEmpty() && deadline - System.nanoTime() > 0) {
      Thread.sleep(1000);
      left = cluster.query(query);
    }
    if (!left.isEmpty()) {
      Report.progress("Still waiting for " + left);
    }
    return left.isEmpty();
  }

  private void report(Business business, UnreliableGateway gateway, int amidFaults, long spared) {
    IntSummaryStatistics billed =
        business.shops().stream().mapToInt(Shop::months).summaryStatistics();
    System.out.printf(
        "Seed %d: %d subscriptions, over %d to %d months%n",
        seed, subscriptions, billed.getMin(), billed.getMax());
    Report.line(
        "charges in the gateway's book",
        "%d, of which %d amid the faults; cancellations spared %d more"
            .formatted(gateway.book().moved(Book.Kind.CHARGE).size(), amidFaults, spared));
    Report.line("refunds in the gateway's book", gateway.book().moved(Book.Kind.REFUND).size());
    gateway.report();
    business.report();
    Report.line(
        "events received", "%d, and %d repeats".formatted(received.size(), receivedAgain.get()));
  }

  private void receive(ReceivedWebhook webhook) {
    if (webhook.verified() && !received.add(webhook.id())) {
      receivedAgain.incrementAndGet();
    }
  }

  private static void closeUnchecked(Cluster cluster) {
    try {
      cluster.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
