package dev.dunlin.platform.work;

import dev.dunlin.platform.db.CallContext;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A batch of due rows that one worker holds under a lease. */
public record Claim(Lane lane, String token, List<Entry> entries) {
  /** What is due, and the customer to lock before touching it. */
  public record Entry(String subjectId, @Nullable String customerId) {}

  public CallContext context() {
    return CallContext.system(lane.accountId());
  }

  public List<String> subjectIds() {
    return entries.stream().map(Entry::subjectId).toList();
  }

  public List<String> customerIds() {
    return entries.stream().map(Entry::customerId).filter(Objects::nonNull).distinct().toList();
  }

  public Claim without(Set<String> subjectIds) {
    return new Claim(
        lane,
        token,
        entries.stream().filter(entry -> !subjectIds.contains(entry.subjectId())).toList());
  }

  public Claim only(Collection<String> subjectIds) {
    return new Claim(
        lane,
        token,
        entries.stream().filter(entry -> subjectIds.contains(entry.subjectId())).toList());
  }
}
