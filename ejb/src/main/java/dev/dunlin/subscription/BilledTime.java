package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.Span;
import dev.dunlin.invoice.InvoiceLine;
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
record BilledTime(List<InvoiceLine> lines, Span billed) {
  /** A line, and the part of its time that still stands. */
  record Held(InvoiceLine line, Span span) {}

  static Span spanOf(InvoiceLine line) {
    return new Span(requireNonNull(line.periodStart()), requireNonNull(line.periodEnd()));
  }

  /** What is billed from a time on. */
  List<Held> from(Instant time) {
    return standing()
        .map(held -> new Held(held.line(), held.span().before(billed.end()).from(time)))
        .filter(held -> !held.span().isEmpty())
        .toList();
  }

  /** Where an item's billed time ends, if any of it stands. */
  Optional<Instant> endFor(String itemId) {
    return standing()
        .filter(held -> itemId.equals(held.line().subscriptionItemId()) && !held.span().isEmpty())
        .map(held -> held.span().end())
        .max(Comparator.naturalOrder());
  }

  private Stream<Held> standing() {
    Map<String, Instant> creditedFrom = new HashMap<>();
    for (InvoiceLine line : lines) {
      String creditedId = creditedLineId(line);
      if (creditedId != null) {
        creditedFrom.merge(
            creditedId, spanOf(line).start(), (one, other) -> one.isBefore(other) ? one : other);
      }
    }
    return lines.stream()
        .filter(line -> creditedLineId(line) == null)
        .map(
            line ->
                new Held(
                    line, spanOf(line).before(creditedFrom.getOrDefault(line.id(), Instant.MAX))));
  }

  private static @Nullable String creditedLineId(InvoiceLine line) {
    return line.prorationDetails() == null ? null : line.prorationDetails().creditedLineId();
  }
}
