package dev.dunlin.bench.faults;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Strikes with one fault after another, each while billing is in progress. */
final class Saboteur {
  /** A lease lasts 20 seconds. */
  private static final Duration PAUSE = Duration.ofSeconds(25);

  private static final Duration DATABASE_AWAY = Duration.ofSeconds(2);
  private static final Duration WAIT_FOR_CHOSEN_WORK = Duration.ofSeconds(5);
  private static final Duration WAIT_FOR_ANY_WORK = Duration.ofSeconds(25);
  private static final Duration BETWEEN_MONTHS = Duration.ofSeconds(1);
  private static final int BETWEEN_LOOKS_MILLIS = 20;
  private static final int SHOPS_PER_FAULT = 2;

  private final Cluster cluster;
  private final List<Shop> shops;
  private final Map<Fault.Kind, Integer> struck = new EnumMap<>(Fault.Kind.class);
  private final Map<Fault.Kind, Integer> struckAtWork = new EnumMap<>(Fault.Kind.class);
  private final Map<String, Integer> workHit = new TreeMap<>();
  private int turn;

  Saboteur(Cluster cluster, List<Shop> shops, long seed) {
    this.cluster = cluster;
    this.shops = shops;
    this.turn = Math.floorMod(seed, cluster.servers().size());
  }

  /** Nodes are killed in turn, so one boots while the other works. Returns what was hit. */
  String strike(Fault fault) throws IOException, InterruptedException, SQLException {
    Server victim = cluster.servers().get(turn);
    if (fault.kind() == Fault.Kind.KILL) {
      victim.awaitReady();
    } else {
      // A paused node needs another to take over, and no server boots without its database.
      cluster.awaitReady();
    }
    billMore(victim);
    List<String> held = awaitWork(victim, fault);
    switch (fault.kind()) {
      case KILL -> {
        victim.kill();
        held = heldBy(victim);
        victim.startAgain();
        turn = (turn + 1) % cluster.servers().size();
      }
      case PAUSE -> {
        victim.signal("STOP");
        held = heldBy(victim);
        keepBilling(cluster.servers().get((turn + 1) % cluster.servers().size()));
        victim.signal("CONT");
      }
      case DATABASE_KILL -> {
        cluster.killDatabase();
        bringDatabaseBack();
      }
      case DATABASE_STOP -> {
        cluster.stopDatabase();
        bringDatabaseBack();
      }
    }
    struck.merge(fault.kind(), 1, Integer::sum);
    struckAtWork.merge(fault.kind(), held.isEmpty() ? 0 : 1, Integer::sum);
    held.forEach(work -> workHit.merge(work, 1, Integer::sum));
    return "%s, while %s held %s"
        .formatted(fault.kind().name().toLowerCase(Locale.ROOT), victim.name(), held);
  }

  void report() {
    struck.forEach(
        (kind, count) ->
            System.out.printf(
                "  %-30s %d, of which %d hit work in progress%n",
                kind.plural, count, struckAtWork.get(kind)));
    System.out.printf("  %-30s %s%n", "faults by the work that they hit", workHit);
  }

  /** Through the node that is awake, for as long as the other's pause lasts. */
  private void keepBilling(Server node) throws InterruptedException {
    long began = System.nanoTime();
    while (System.nanoTime() - began < PAUSE.toNanos()) {
      billMore(node);
      Thread.sleep(BETWEEN_MONTHS.toMillis());
    }
  }

  private void bringDatabaseBack() throws IOException, InterruptedException {
    Thread.sleep(DATABASE_AWAY.toMillis());
    cluster.startDatabase();
  }

  /** A shop whose clock is still moving may be waiting for a dead node's lease, so others go. */
  private void billMore(Server node) {
    List<String> idle = cluster.query("select id from account where clock_target is null");
    shops.stream()
        .filter(shop -> idle.contains(shop.id()))
        .sorted(Comparator.comparingInt(Shop::months))
        .limit(SHOPS_PER_FAULT)
        .forEach(shop -> shop.billNextMonth(cluster.operator(node)));
  }

  private List<String> awaitWork(Server node, Fault fault)
      throws SQLException, InterruptedException {
    try (Connection database = cluster.connect()) {
      awaitHeld(database, node, WAIT_FOR_CHOSEN_WORK, held -> held.contains(fault.work()));
      Thread.sleep(fault.delayMillis());
      return awaitHeld(database, node, WAIT_FOR_ANY_WORK, held -> !held.isEmpty());
    }
  }

  /** The other node may take all the work there is, so this node is given more each second. */
  private List<String> awaitHeld(
      Connection database, Server node, Duration longest, Predicate<List<String>> isEnough)
      throws SQLException, InterruptedException {
    long began = System.nanoTime();
    long fedAt = began;
    List<String> held = Cluster.query(database, leasesOf(node));
    while (!isEnough.test(held) && System.nanoTime() - began < longest.toNanos()) {
      Thread.sleep(BETWEEN_LOOKS_MILLIS);
      if (held.isEmpty() && System.nanoTime() - fedAt > BETWEEN_MONTHS.toNanos()) {
        billMore(node);
        fedAt = System.nanoTime();
      }
      held = Cluster.query(database, leasesOf(node));
    }
    return held;
  }

  private List<String> heldBy(Server node) {
    return cluster.query(leasesOf(node));
  }

  private static String leasesOf(Server node) {
    return "select distinct kind from due_work where lease_token like '%d:%%' and leased_until > now() order by kind"
        .formatted(node.pid());
  }
}
