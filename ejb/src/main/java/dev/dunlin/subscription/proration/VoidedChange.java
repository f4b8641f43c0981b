package dev.dunlin.subscription.proration;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.line.InvoiceLine;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a period's pending prorations come to without one of its invoices.
 *
 * @param voided the period's lines on that invoice
 * @param standing the period's lines on its other invoices
 */
record VoidedChange(
    List<InvoiceLine> voided, List<InvoiceLine> standing, List<InvoiceLine> pending) {
  /** The pending lines for the voided items, and the rest of the prorations that those are in. */
  List<InvoiceLine> affected() {
    Set<String> keys = new HashSet<>();
    voided.forEach(line -> Stream.ofNullable(line.subscriptionItemId()).forEach(keys::add));
    List<InvoiceLine> found;
    do {
      found = pending.stream().filter(line -> !Collections.disjoint(keysOf(line), keys)).toList();
    } while (keys.addAll(found.stream().flatMap(line -> keysOf(line).stream()).toList()));
    return found;
  }

  /** Pending credits of the voided items' invoiced time, which counted on the voided lines. */
  List<InvoiceLine> staleCredits() {
    List<InvoiceLine> ofPending = PeriodBilling.creditsOf(pending, pending);
    return pending.stream()
        .filter(line -> line.creditedLineId() != null && !ofPending.contains(line))
        .filter(line -> voided.stream().anyMatch(other -> isSameItem(line, other)))
        .toList();
  }

  /** What the standing lines bill of the time that the stale credits gave up. */
  List<BilledTime.Held> givenUp() {
    List<InvoiceLine> stale = staleCredits();
    List<InvoiceLine> left = new ArrayList<>(standing);
    pending.stream().filter(line -> !stale.contains(line)).forEach(left::add);
    List<BilledTime.Held> unused = new ArrayList<>();
    for (InvoiceLine item : oneForEachItem()) {
      timeGivenUp(item, stale)
          .ifPresent(
              time ->
                  new BilledTime(left, time)
                      .netFrom(time.start()).stream()
                          .filter(held -> isSameItem(held.line(), item))
                          .filter(held -> standing.contains(held.line()))
                          .forEach(unused::add));
    }
    return unused;
  }

  /** An item that the change removed is given up when all that replaced it has been. */
  private Optional<TimeRange> timeGivenUp(InvoiceLine item, List<InvoiceLine> stale) {
    List<InvoiceLine> charges =
        voided.stream()
            .filter(line -> line.priceId() != null && line.creditedLineId() == null)
            .toList();
    if (charges.stream().anyMatch(charge -> isSameItem(charge, item))) {
      return creditedOf(item, stale);
    }
    List<TimeRange> times =
        charges.stream().flatMap(charge -> creditedOf(charge, stale).stream()).toList();
    return times.size() < charges.size()
        ? Optional.empty()
        : times.stream().reduce((one, other) -> one.from(other.start()));
  }

  private static Optional<TimeRange> creditedOf(InvoiceLine item, List<InvoiceLine> credits) {
    List<Instant> ends =
        credits.stream()
            .filter(line -> isSameItem(line, item))
            .map(BilledTime::rangeOf)
            .flatMap(range -> Stream.of(range.start(), range.end()))
            .toList();
    return ends.isEmpty()
        ? Optional.empty()
        : Optional.of(new TimeRange(Collections.min(ends), Collections.max(ends)));
  }

  private List<InvoiceLine> oneForEachItem() {
    Set<String> seen = new HashSet<>();
    return voided.stream()
        .filter(line -> line.subscriptionItemId() != null && seen.add(line.subscriptionItemId()))
        .toList();
  }

  private static boolean isSameItem(InvoiceLine one, InvoiceLine other) {
    return Objects.equals(one.subscriptionItemId(), other.subscriptionItemId());
  }

  private static List<String> keysOf(InvoiceLine line) {
    return Stream.concat(
            Stream.ofNullable(line.subscriptionItemId()), Stream.ofNullable(line.prorationId()))
        .toList();
  }
}
