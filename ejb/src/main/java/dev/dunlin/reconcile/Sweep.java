package dev.dunlin.reconcile;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.finding.Findings;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One step of reconciliation. It walks an account in slices, each of which is safe to repeat. */
public interface Sweep {
  /**
   * The times, on the account's clock, whose events and final payments are looked at. Either may be
   * left open.
   */
  record Window(@Nullable Instant from, @Nullable Instant to) {
    private static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

    Instant start() {
      return requireNonNullElse(from, Instant.EPOCH);
    }

    Instant end() {
      return requireNonNullElse(to, NEVER);
    }
  }

  /** The ids in {@code (after, upTo]} of one account. */
  record Slice(String accountId, String after, String upTo) {
    /** The slice that ends with the last of the ids; empty if there are none. */
    static Optional<Slice> of(String accountId, String after, List<String> ids) {
      return ids.isEmpty()
          ? Optional.empty()
          : Optional.of(new Slice(accountId, after, ids.get(ids.size() - 1)));
    }

    /** For a sweep that takes an account in one go. */
    static Optional<Slice> whole(String accountId, String after) {
      return of(accountId, after, after.isEmpty() ? List.of(accountId) : List.of());
    }
  }

  /** How many things a slice dealt with, such as charges or events, and what it found. */
  record Result(long itemCount, List<Findings.Finding> findings) {}

  String name();

  /**
   * The slice that follows an id, which is empty text at the start. Called in the account's
   * transaction.
   */
  Optional<Slice> sliceAfter(String id, Window window);

  /** Called with no transaction of Dunlin's open, since it may talk to a processor. */
  Result reconcile(Slice slice, Window window);
}
