package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.line.InvoiceLine;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    return within(uncredited(), time);
  }

  /**
   * The same, with each credit whose line is not among these. It gave back time that these lines
   * never billed, so the charge beside it was paid only in part.
   */
  public List<Held> netFrom(Instant time) {
    Set<String> ids = lines.stream().map(InvoiceLine::id).collect(Collectors.toSet());
    return within(
        uncredited(line -> line.creditedLineId() == null || !ids.contains(line.creditedLineId())),
        time);
  }

  /** Where an item's billed time ends, unless all of it has been credited. */
  Optional<Instant> endFor(String itemId) {
    return uncredited()
        .filter(held -> itemId.equals(held.line().subscriptionItemId()) && !held.range().isEmpty())
        .map(held -> held.range().end())
        .max(Comparator.naturalOrder());
  }

  private List<Held> within(Stream<Held> some, Instant time) {
    return some.map(held -> new Held(held.line(), held.range().before(billed.end()).from(time)))
        .filter(held -> !held.range().isEmpty())
        .toList();
  }

  private Stream<Held> uncredited() {
    return uncredited(line -> line.creditedLineId() == null);
  }

  private Stream<Held> uncredited(Predicate<InvoiceLine> counts) {
    Set<String> creditedIds =
        lines.stream()
            .map(InvoiceLine::creditedLineId)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Map<String, Instant> creditedFrom = new HashMap<>();
    for (InvoiceLine line : lines) {
      String creditedId = line.creditedLineId();
      // A credit that has been taken back no longer ends its line.
      if (creditedId != null && !creditedIds.contains(line.id())) {
        creditedFrom.merge(
            creditedId, rangeOf(line).start(), (one, other) -> one.isBefore(other) ? one : other);
      }
    }
    return lines.stream()
        .filter(line -> line.priceId() != null && counts.test(line))
        .map(
            line ->
                new Held(
                    line, rangeOf(line).before(creditedFrom.getOrDefault(line.id(), Instant.MAX))));
  }
}
