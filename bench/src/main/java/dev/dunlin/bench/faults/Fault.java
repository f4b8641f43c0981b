package dev.dunlin.bench.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One fault of a run.
 *
 * @param work the kind of due work that a node should hold when the fault strikes
 * @param delayMillis how long the work may go on first
 */
record Fault(Fault.Kind kind, String work, int delayMillis) {
  /** What is done, and to whom. */
  enum Kind {
    KILL("kills of a node"),
    PAUSE("pauses beyond the lease"),
    DATABASE_KILL("kills of PostgreSQL"),
    DATABASE_STOP("clean restarts of PostgreSQL");

    final String plural;

    Kind(String plural) {
      this.plural = plural;
    }
  }

  /** Charges come twice, since they are where a fault would cost money. */
  private static final List<String> WORK =
      List.of("subscription", "invoice", "send_charge", "send_charge", "deliver");

  private static final int LONGEST_DELAY_MILLIS = 1000;

  static List<Fault> plan(long seed, int kills, int pauses, int restarts) {
    Random random = new Random(seed);
    List<Kind> kinds = new ArrayList<>(Collections.nCopies(kills, Kind.KILL));
    kinds.addAll(Collections.nCopies(pauses, Kind.PAUSE));
    kinds.addAll(Collections.nCopies(restarts - restarts / 2, Kind.DATABASE_KILL));
    kinds.addAll(Collections.nCopies(restarts / 2, Kind.DATABASE_STOP));
    Collections.shuffle(kinds, random);
    return kinds.stream()
        .map(
            kind ->
                new Fault(
                    kind,
                    WORK.get(random.nextInt(WORK.size())),
                    random.nextInt(LONGEST_DELAY_MILLIS)))
        .toList();
  }
}
