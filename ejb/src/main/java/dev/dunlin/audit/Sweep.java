package dev.dunlin.audit;

import dev.dunlin.platform.finding.Findings;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One step of reconciliation. It walks an account in slices, each of which is safe to repeat. */
public interface Sweep {
  /** The times, on the account's clock, whose events are looked at. Either may be left open. */
  record Window(@Nullable Instant from, @Nullable Instant to) {}

  /** The ids in {@code (after, upTo]} of one account. */
  record Slice(String accountId, String after, String upTo) {}

  String name();

  /**
   * The slice that follows an id, which is empty text at the start. Called in the account's
   * transaction.
   */
  Optional<Slice> sliceAfter(String id, Window window);

  /** Called with no transaction of Dunlin's open, since it may talk to a processor. */
  List<Findings.Finding> reconcile(Slice slice, Window window);
}
