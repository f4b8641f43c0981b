package dev.dunlin.bench.faults;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ReceivedWebhook;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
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
    description = "Bills on two nodes through kills, pauses and outages, then checks the books.")
public final class FaultRun implements Callable<Integer> {
  private static final int SHOPS = 20;
  private static final int SIGN_UPS_AT_ONCE = 8;
  private static final int KILLS_PER_OTHER_FAULT = 20;
  private static final Duration LONGEST_SETTLING = Duration.ofMinutes(10);

  /** Nothing is done for the nodes, not even a reconciliation: they must get there unaided. */
  private static final String UNSETTLED =
      """
      select 'a clock is moving' where exists (select from account where clock_target is not null)
      union all select 'a charge is pending' where exists (select from charge where status = 'PENDING')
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

  @Option(names = "--subscriptions", description = "Spread over 20 accounts.")
  int subscriptions = 2000;

  @Option(names = "--months", description = "The fewest renewals of each. Faults may bring more.")
  int months = 3;

  @Option(names = "--plant", description = "After the check, plant faults and check again.")
  boolean plant;

  private final Set<String> received = ConcurrentHashMap.newKeySet();
  private final AtomicInteger receivedAgain = new AtomicInteger();
  private final long beganNanos = System.nanoTime();

  @Override
  public Integer call() throws Exception {
    int others = Math.max(1, kills / KILLS_PER_OTHER_FAULT);
    int pauseCount = requireNonNullElse(pauses, others);
    int restartCount = requireNonNullElse(restarts, others);
    if (kills < 0 || pauseCount < 0 || restartCount < 0 || months < 1 || subscriptions < SHOPS) {
      System.err.println("No count may be negative; --months is at least 1, --subscriptions 20.");
      return 2;
    }
    Path home = Path.of(System.getProperty("dunlin.home"));
    // In the checkout, since a temporary directory may be in memory, where fsync costs nothing.
    Path data = Files.createTempDirectory(home.resolve("bench/target"), "faults").toRealPath();
    log("The database and the logs are in " + data);
    boolean holds;
    try (Cluster cluster =
        new Cluster(new Checkout(home, home.resolve("ear/target/dunlin.ear")), data)) {
      Thread onInterrupt = new Thread(() -> closeUnchecked(cluster));
      Runtime.getRuntime().addShutdownHook(onInterrupt);
      cluster.startServers();
      holds = run(cluster, Fault.plan(seed, kills, pauseCount, restartCount));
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
        WebhookReceiver receiver = new WebhookReceiver(this::receive)) {
      log("Both nodes are ready");
      List<Shop> shops = openShops(cluster, gateway, receiver);
      log("All have signed up");
      gateway.beUnreliable(true);
      Saboteur saboteur = new Saboteur(cluster, shops, seed);
      for (int n = 0; n < faults.size(); n++) {
        log("Fault %d of %d: %s".formatted(n + 1, faults.size(), saboteur.strike(faults.get(n))));
      }
      int amidFaults = gateway.book().size() - subscriptions;
      boolean hasSettled = settle(cluster, shops, gateway);
      log(hasSettled ? "All has settled" : "NOT SETTLED in time");

      report(shops, gateway, amidFaults);
      saboteur.report();
      Verdict verdict = new Verdict(cluster, shops, gateway, received);
      boolean holds = verdict.print() == 0 && hasSettled;
      if (plant) {
        System.out.println("With a fault planted for each condition:");
        verdict.plantFaults();
        return verdict.print() == Verdict.CONDITIONS && holds;
      }
      return holds;
    }
  }

  private List<Shop> openShops(Cluster cluster, UnreliableGateway gateway, WebhookReceiver receiver)
      throws InterruptedException, ExecutionException {
    List<Callable<Shop>> openings = new ArrayList<>();
    for (int n = 0; n < SHOPS; n++) {
      int number = n;
      ApiClient operator = cluster.operator(cluster.servers().get(n % cluster.servers().size()));
      openings.add(
          () -> Shop.open(operator, number, (subscriptions + number) / SHOPS, gateway, receiver));
    }
    ExecutorService clients = Executors.newFixedThreadPool(SIGN_UPS_AT_ONCE);
    try {
      List<Shop> shops = new ArrayList<>();
      for (Future<Shop> shop : clients.invokeAll(openings)) {
        shops.add(shop.get());
      }
      return shops;
    } finally {
      clients.shutdownNow();
    }
  }

  private boolean settle(Cluster cluster, List<Shop> shops, UnreliableGateway gateway)
      throws InterruptedException {
    if (shops.stream().anyMatch(shop -> shop.months() < months)) {
      cluster.awaitReady();
      for (Shop shop : shops) {
        while (shop.months() < months) {
          shop.billNextMonth(cluster.operator(cluster.servers().get(0)));
        }
      }
      if (!awaitNone(cluster, "select id from account where clock_target is not null")) {
        return false;
      }
    }
    gateway.beUnreliable(false);
    cluster.awaitReady();
    if (!awaitNone(cluster, UNSETTLED)) {
      return false;
    }
    shops.forEach(shop -> shop.letRetriesFallDue(cluster.operator(cluster.servers().get(0))));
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
      log("Still waiting for " + left);
    }
    return left.isEmpty();
  }

  private void report(List<Shop> shops, UnreliableGateway gateway, int amidFaults) {
    IntSummaryStatistics billed = shops.stream().mapToInt(Shop::months).summaryStatistics();
    System.out.printf(
        "Seed %d: %d subscriptions, renewed %d to %d times%n",
        seed, subscriptions, billed.getMin(), billed.getMax());
    System.out.printf(
        "  %-30s %d, of which %d amid the faults; a booked key came again %d times%n",
        "charges in the gateway's book", gateway.book().size(), amidFaults, gateway.repeatedKeys());
    System.out.printf(
        "  %-30s %s; %d declines, %d webhooks lost%n",
        "the gateway's mishaps",
        gateway.mishaps().toString().toLowerCase(Locale.ROOT),
        gateway.declines(),
        gateway.webhooksLost());
    System.out.printf(
        "  %-30s %d, and %d repeats%n", "events received", received.size(), receivedAgain.get());
  }

  private void receive(ReceivedWebhook webhook) {
    if (webhook.verified() && !received.add(webhook.id())) {
      receivedAgain.incrementAndGet();
    }
  }

  private void log(String line) {
    System.err.printf(
        "%5d s  %s%n", TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - beganNanos), line);
  }

  private static void closeUnchecked(Cluster cluster) {
    try {
      cluster.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
