package dev.dunlin.bench.faults;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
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

  private final Cluster cluster;
  private final Business business;
  private final Restore restore;
  private final Map<Fault.Kind, Integer> struck = new EnumMap<>(Fault.Kind.class);
  private final Map<Fault.Kind, Integer> struckAtWork = new EnumMap<>(Fault.Kind.class);
  private final Map<String, Integer> workHit = new TreeMap<>();
  private int turn;

  Saboteur(Cluster cluster, Business business, Restore restore, long seed) {
    this.cluster = cluster;
    this.business = business;
    this.restore = restore;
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
    List<String> held =
        switch (fault.kind()) {
          case KILL -> kill(victim, fault);
          case PAUSE -> pause(victim, fault);
          case DATABASE_KILL, DATABASE_STOP -> restartDatabase(victim, fault);
          case BACKUP -> backUp(victim, fault);
          case RESTORE -> loseDatabase(victim, fault);
        };
    struck.merge(fault.kind(), 1, Integer::sum);
    struckAtWork.merge(fault.kind(), held.isEmpty() ? 0 : 1, Integer::sum);
    held.forEach(work -> workHit.merge(work, 1, Integer::sum));
    return "%s, while %s held %s"
        .formatted(fault.kind().name().toLowerCase(Locale.ROOT), victim.name(), held);
  }

  void report() {
    struck.forEach(
        (kind, count) ->
            Report.line(
                kind.plural,
                "%d, of which %d hit work in progress".formatted(count, struckAtWork.get(kind))));
    Report.line("faults by the work that they hit", workHit);
  }

  private List<String> kill(Server victim, Fault fault)
      throws IOException, InterruptedException, SQLException {
    awaitWork(victim, fault);
    victim.kill();
    List<String> held = heldBy(victim);
    victim.startAgain(false);
    turn = (turn + 1) % cluster.servers().size();
    return held;
  }

  private List<String> pause(Server victim, Fault fault)
      throws IOException, InterruptedException, SQLException {
    awaitWork(victim, fault);
    victim.signal("STOP");
    List<String> held = heldBy(victim);
    keepBilling(cluster.servers().get((turn + 1) % cluster.servers().size()));
    victim.signal("CONT");
    return held;
  }

  private List<String> restartDatabase(Server victim, Fault fault)
      throws IOException, InterruptedException, SQLException {
    List<String> held = awaitWork(victim, fault);
    if (fault.kind() == Fault.Kind.DATABASE_KILL) {
      cluster.killDatabase();
    } else {
      cluster.stopDatabase();
    }
    Thread.sleep(DATABASE_AWAY.toMillis());
    cluster.startDatabase();
    return held;
  }

  /** Every shop bills a month first, so that the backup has cancellations that are yet to come. */
  private List<String> backUp(Server victim, Fault fault)
      throws IOException, InterruptedException, SQLException {
    business.inEachShop(Shop::billNextMonth);
    restore.noteBackup();
    try (Backup backup = new Backup(cluster)) {
      List<String> held = awaitWork(victim, fault);
      backup.finish();
      return held;
    }
  }

  /** Every shop bills a month first, so that each has something to lose. */
  private List<String> loseDatabase(Server victim, Fault fault)
      throws IOException, InterruptedException, SQLException {
    business.inEachShop(Shop::billNextMonth);
    awaitWork(victim, fault);
    business.finishTasks();
    cluster.servers().forEach(Server::kill);
    List<String> held = heldBy(victim);
    restore.run();
    return held;
  }

  /** Through the node that is awake, for as long as the other's pause lasts. */
  private void keepBilling(Server node) throws InterruptedException {
    long began = System.nanoTime();
    while (System.nanoTime() - began < PAUSE.toNanos()) {
      business.billMore(node);
      Thread.sleep(BETWEEN_MONTHS.toMillis());
    }
  }

  private List<String> awaitWork(Server node, Fault fault)
      throws SQLException, InterruptedException {
    business.billMore(node);
    try (Connection database = cluster.connect()) {
      if (fault.work().equals(Fault.REQUEST)) {
        // A request would not outlast the delay.
        awaitHeld(
            database,
            node,
            WAIT_FOR_CHOSEN_WORK,
            held -> !held.isEmpty() && business.client().isWriting(node));
      } else {
        awaitHeld(database, node, WAIT_FOR_CHOSEN_WORK, held -> held.contains(fault.work()));
        Thread.sleep(fault.delayMillis());
      }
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
        business.billMore(node);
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
