package dev.dunlin.report;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.books.DailySum;
import dev.dunlin.report.books.DunningOutcome;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One step of one profile: how many cycles got as far as this retry, and what became of those that
 * got no further. Retry 0 is the first failure, which every cycle has reached.
 */
public record RecoveryRow(
    CurrencyCode currency,
    String profileId,
    String profileName,
    int retry,
    long reachedCount,
    long reachedAtom,
    long recoveredCount,
    long recoveredAtom,
    long recoveredLateCount,
    long recoveredLateAtom,
    long inProgressCount,
    long inProgressAtom,
    long forgivenCount,
    long forgivenAtom,
    long lostCount,
    long lostAtom) {

  /** From the first failure to the last retry that any of a profile's cycles has made. */
  static List<RecoveryRow> of(Totals cycles) {
    DailySum latest = cycles.last();
    int steps = cycles.sums().stream().mapToInt(RecoveryRow::retries).max().orElseThrow();
    return IntStream.rangeClosed(0, steps)
        .mapToObj(
            retry -> {
              Totals reached = cycles.where(sum -> retries(sum) >= retry);
              Function<DunningOutcome, Totals> ended =
                  outcome -> cycles.detailed(outcome + " " + retry);
              Totals recovered = ended.apply(DunningOutcome.RECOVERED);
              Totals late = ended.apply(DunningOutcome.RECOVERED_LATE);
              Totals running = ended.apply(DunningOutcome.IN_PROGRESS);
              Totals forgiven = ended.apply(DunningOutcome.FORGIVEN);
              Totals lost = ended.apply(DunningOutcome.LOST);
              return new RecoveryRow(
                  latest.currency(),
                  latest.subject(),
                  latest.label(),
                  retry,
                  reached.count(),
                  reached.atoms(),
                  recovered.count(),
                  recovered.atoms(),
                  late.count(),
                  late.atoms(),
                  running.count(),
                  running.atoms(),
                  forgiven.count(),
                  forgiven.atoms(),
                  lost.count(),
                  lost.atoms());
            })
        .toList();
  }

  private static int retries(DailySum sum) {
    return Integer.parseInt(sum.detail().substring(sum.detail().indexOf(' ') + 1));
  }
}
