package dev.dunlin.bench.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One fault of a run.
 *
 * @param work the kind of due work that a node should hold when the fault strikes, or {@link
 *     #REQUEST}
 * @param delayMillis how long the work may go on first
 */
record Fault(Fault.Kind kind, String work, int delayMillis) {
  /** What is done, and to whom. */
  enum Kind {
    KILL("kills of a node"),
    PAUSE("pauses beyond the lease"),
    DATABASE_KILL("kills of PostgreSQL"),
    DATABASE_STOP("clean restarts of PostgreSQL"),
    BACKUP("backups"),
    RESTORE("restores");

    final String plural;

    Kind(String plural) {
      this.plural = plural;
    }
  }

  /**
   * Stands for a refund or a cancellation that the node has been asked for, and has not answered.
   */
  static final String REQUEST = "request";

  /** Charges come twice, since they are where a fault would cost money. */
  private static final List<String> WORK =
      List.of(
          "subscription",
          "invoice",
          "send_charge",
          "send_charge",
          "send_refund",
          REQUEST,
          "deliver");

  private static final int MOST_FAULTS_A_RESTORE_LOSES = 5;
  private static final int LONGEST_DELAY_MILLIS = 1000;

  static List<Fault> plan(long seed, int kills, int pauses, int restarts, int restores) {
    Random random = new Random(seed);
    List<Kind> kinds = new ArrayList<>(Collections.nCopies(kills, Kind.KILL));
    kinds.addAll(Collections.nCopies(pauses, Kind.PAUSE));
    kinds.addAll(Collections.nCopies(restarts - restarts / 2, Kind.DATABASE_KILL));
    kinds.addAll(Collections.nCopies(restarts / 2, Kind.DATABASE_STOP));
    Collections.shuffle(kinds, random);
    return withRestores(kinds, restores).stream()
        .map(
            kind ->
                new Fault(
                    kind,
                    WORK.get(random.nextInt(WORK.size())),
                    random.nextInt(LONGEST_DELAY_MILLIS)))
        .toList();
  }

  /** Each restore has an equal stretch of the faults, and loses some from its middle. */
  private static List<Kind> withRestores(List<Kind> faults, int restores) {
    List<Kind> all = new ArrayList<>(faults);
    for (int n = restores - 1; n >= 0; n--) {
      int from = faults.size() * n / restores;
      int size = faults.size() * (n + 1) / restores - from;
      int lost = Math.min(MOST_FAULTS_A_RESTORE_LOSES, (size + 1) / 2);
      int backup = from + (size - lost) / 2;
      all.add(backup + lost, Kind.RESTORE);
      all.add(backup, Kind.BACKUP);
    }
    return all;
  }
}
