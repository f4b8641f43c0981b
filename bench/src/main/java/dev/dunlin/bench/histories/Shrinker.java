package dev.dunlin.bench.histories;

import java.util.function.Predicate;

/** Leaves out ever smaller runs of steps, until no single step can go. */
final class Shrinker {
  private Shrinker() {}

  static Script shrink(Script failing, Predicate<Script> stillFails) {
    Script best = failing;
    for (int run = best.steps().size() / 2; run > 1; run /= 2) {
      best = withoutRuns(best, run, stillFails);
    }
    Script before;
    do {
      before = best;
      best = simpler(best, best.withNoTrial(), stillFails);
      best = simpler(best, best.withPlainStart(), stillFails);
      best = withoutRuns(best, 1, stillFails);
    } while (!best.equals(before));
    return best;
  }

  private static Script withoutRuns(Script script, int run, Predicate<Script> stillFails) {
    Script best = script;
    for (int from = 0; from < best.steps().size(); ) {
      Script shorter = best.without(from, from + run);
      if (stillFails.test(shorter)) {
        best = shorter;
      } else {
        from += run;
      }
    }
    return best;
  }

  private static Script simpler(Script best, Script candidate, Predicate<Script> stillFails) {
    return !candidate.equals(best) && stillFails.test(candidate) ? candidate : best;
  }
}
