package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.line.InvoiceLine;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The time that a period's lines have billed and not yet given back. It is read from the lines
 * themselves, so a credit follows what was really billed, whatever the items say now.
 */
public record BilledTime(List<InvoiceLine> lines, TimeRange billed) {
  /** A line, and the part of its time that has not been credited. */
  public record Held(InvoiceLine line, TimeRange range) {}

  static TimeRange rangeOf(InvoiceLine line) {
    return new TimeRange(requireNonNull(line.periodStart()), requireNonNull(line.periodEnd()));
  }

  /** What is billed from a time on. */
  public List<Held> from(Instant time) {
    return uncredited()
        .map(held -> new Held(held.line(), held.range().before(billed.end()).from(time)))
        .filter(held -> !held.range().isEmpty())
        .toList();
  }

  /** Where an item's billed time ends, unless all of it has been credited. */
  Optional<Instant> endFor(String itemId) {
    return uncredited()
        .filter(held -> itemId.equals(held.line().subscriptionItemId()) && !held.range().isEmpty())
        .map(held -> held.range().end())
        .max(Comparator.naturalOrder());
  }

  private Stream<Held> uncredited() {
    Map<String, Instant> creditedFrom = new HashMap<>();
    for (InvoiceLine line : lines) {
      String creditedId = creditedLineId(line);
      if (creditedId != null) {
        creditedFrom.merge(
            creditedId, rangeOf(line).start(), (one, other) -> one.isBefore(other) ? one : other);
      }
    }
    return lines.stream()
        .filter(line -> creditedLineId(line) == null)
        .map(
            line ->
                new Held(
                    line, rangeOf(line).before(creditedFrom.getOrDefault(line.id(), Instant.MAX))));
  }

  private static @Nullable String creditedLineId(InvoiceLine line) {
    return line.prorationDetails() == null ? null : line.prorationDetails().creditedLineId();
  }
}
