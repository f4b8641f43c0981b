package dev.dunlin.report.journal;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.money.Atoms;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * When an invoice's revenue is earned. Each line is split by the second over the months of its
 * period, and a part is earned when its last day is over.
 */
final class Deferral {
  /** What one line earns with the end of one day. */
  record Part(String lineId, LocalDate day, long atoms) {}

  private final ZoneId zone;
  private final NavigableMap<LocalDate, Map<String, Long>> parts = new TreeMap<>();

  Deferral(ZoneId zone) {
    this.zone = zone;
  }

  /** Returns what is deferred, which leaves out the parts that have ended by {@code billedAt}. */
  long spread(String lineId, long atoms, TimeRange period, Instant billedAt) {
    long deferred = 0;
    long before = 0;
    Instant start = period.start();
    while (start.isBefore(period.end())) {
      Instant nextMonth = day(start).withDayOfMonth(1).plusMonths(1).atStartOfDay(zone).toInstant();
      TimeRange passed = period.before(nextMonth);
      // Rounding the running share, not each part, makes the parts add up.
      long share = Atoms.share(atoms, passed.seconds(), period.seconds());
      if (passed.end().isAfter(billedAt)) {
        add(new Part(lineId, day(passed.end().minusSeconds(1)), share - before));
        deferred += share - before;
      }
      before = share;
      start = passed.end();
    }
    return deferred;
  }

  /**
   * Gives up as much of an amount as some lines have yet to earn together, from the latest day
   * back.
   */
  List<Part> take(Predicate<String> isOfLine, long atoms, Instant at) {
    List<Part> taken = new ArrayList<>();
    long left = atoms;
    for (LocalDate day : parts.tailMap(day(at), true).descendingKeySet()) {
      List<Part> ofDay = on(day).stream().filter(part -> isOfLine.test(part.lineId())).toList();
      long net = total(ofDay);
      if (Long.signum(net) != Long.signum(left) || left == 0) {
        continue;
      }
      List<Part> given = Math.abs(net) <= Math.abs(left) ? ofDay : partOf(ofDay, left);
      given.forEach(part -> add(new Part(part.lineId(), day, -part.atoms())));
      taken.addAll(given);
      left -= total(given);
    }
    return taken;
  }

  /** Gives up all that is yet to be earned, and returns how much that is. */
  long takeAll(Instant at) {
    long atoms =
        parts.tailMap(day(at), true).keySet().stream().mapToLong(day -> total(on(day))).sum();
    parts.tailMap(day(at), true).clear();
    return atoms;
  }

  /** Puts back the parts whose day is not over, and returns how much that is. */
  long restore(List<Part> taken, Instant at) {
    List<Part> ahead = taken.stream().filter(part -> !part.day().isBefore(day(at))).toList();
    ahead.forEach(this::add);
    return total(ahead);
  }

  /** Each is dated the last second of its day. */
  List<JournalEntry> entries(String invoiceId) {
    List<JournalEntry> entries = new ArrayList<>();
    parts.forEach(
        (day, byLine) -> {
          long atoms = byLine.values().stream().mapToLong(Long::longValue).sum();
          entries.add(
              new JournalEntry(
                  JournalEntry.key(EntryKind.RECOGNITION, invoiceId) + ":" + day,
                  EntryKind.RECOGNITION,
                  day.plusDays(1).atStartOfDay(zone).toInstant().minusSeconds(1),
                  invoiceId,
                  new Postings()
                      .debit(LedgerAccount.DEFERRED_REVENUE, atoms)
                      .credit(LedgerAccount.REVENUE, atoms)
                      .amounts()));
        });
    return entries;
  }

  static long total(List<Part> some) {
    return some.stream().mapToLong(Part::atoms).sum();
  }

  private static List<Part> partOf(List<Part> some, long atoms) {
    List<Part> taken = new ArrayList<>();
    for (Part part : some) {
      long left = atoms - total(taken);
      if (Long.signum(part.atoms()) == Long.signum(left)) {
        long share = Math.abs(left) < Math.abs(part.atoms()) ? left : part.atoms();
        taken.add(new Part(part.lineId(), part.day(), share));
      }
    }
    return taken;
  }

  private List<Part> on(LocalDate day) {
    return parts.getOrDefault(day, Map.of()).entrySet().stream()
        .map(line -> new Part(line.getKey(), day, line.getValue()))
        .toList();
  }

  private void add(Part part) {
    parts
        .computeIfAbsent(part.day(), day -> new LinkedHashMap<>())
        .merge(part.lineId(), part.atoms(), Long::sum);
  }

  private LocalDate day(Instant time) {
    return LocalDate.ofInstant(time, zone);
  }
}
