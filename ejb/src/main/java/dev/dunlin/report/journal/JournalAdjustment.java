package dev.dunlin.report.journal;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What brings a source's posted entries in line with the derived ones. Only recognition that still
 * lies ahead is ever withdrawn; all else is put right by a further entry.
 */
public record JournalAdjustment(List<Posted> withdrawn, List<Posted> added) {
  /** An entry in the journal. Those after a key's first revision are its corrections. */
  public record Posted(JournalEntry entry, int revision) {}

  /** {@code changes} runs from the first change that has not been booked to the last. */
  public static JournalAdjustment between(
      List<Posted> posted, List<JournalEntry> derived, TimeRange changes) {
    Map<String, JournalEntry> subjects = new LinkedHashMap<>();
    Map<String, Postings> missing = new HashMap<>();
    for (JournalEntry entry : derived) {
      subjects.put(entry.key(), entry);
      entry.amounts().forEach(missing.computeIfAbsent(entry.key(), key -> new Postings())::debit);
    }
    Map<String, List<Posted>> revisions = new HashMap<>();
    for (Posted old : posted) {
      JournalEntry entry = old.entry();
      subjects.putIfAbsent(entry.key(), entry);
      entry.amounts().forEach(missing.computeIfAbsent(entry.key(), key -> new Postings())::credit);
      revisions.computeIfAbsent(entry.key(), key -> new ArrayList<>()).add(old);
    }
    JournalAdjustment amendment = new JournalAdjustment(new ArrayList<>(), new ArrayList<>());
    subjects.forEach(
        (key, entry) -> {
          Map<LedgerAccount, Long> difference = requireNonNull(missing.get(key)).amounts();
          if (difference.isEmpty()) {
            return;
          }
          List<Posted> earlier = revisions.getOrDefault(key, List.of());
          boolean isAsDerived =
              entry.kind() == EntryKind.RECOGNITION
                  ? posted.isEmpty() || !entry.at().isBefore(changes.start())
                  : earlier.isEmpty();
          if (isAsDerived) {
            amendment.withdrawn.addAll(earlier);
            if (derived.contains(entry)) {
              amendment.added.add(new Posted(entry, 0));
            }
          } else {
            amendment.added.add(
                new Posted(
                    new JournalEntry(
                        key, EntryKind.CORRECTION, changes.end(), entry.objectId(), difference),
                    earlier.size()));
          }
        });
    return amendment;
  }
}
