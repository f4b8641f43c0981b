package dev.dunlin.usage;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Refusal;
import dev.dunlin.usage.UsageRecordingService.RefusedUsage;
import dev.dunlin.usage.UsageRecordingService.UsageReceipt;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A request's events, sorted into those to store and those that are refused.
 *
 * @param valid of several valid events with one id, only the first
 */
record UsageBatch(int size, List<NewUsageEvent.Checked> valid, List<RefusedUsage> refused) {
  static UsageBatch of(
      List<NewUsageEvent> events,
      Map<String, Aggregation> meters,
      Set<String> customers,
      Instant now) {
    Map<String, NewUsageEvent.Checked> firsts = new LinkedHashMap<>();
    List<RefusedUsage> refused = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      NewUsageEvent event = events.get(i);
      try {
        NewUsageEvent.Checked checked = event.checked("events[" + i + "].", meters, customers, now);
        firsts.putIfAbsent(checked.id(), checked);
      } catch (Refusal why) {
        refused.add(
            new RefusedUsage(
                i,
                event.id(),
                why.code(),
                requireNonNull(why.param()),
                requireNonNull(why.getMessage())));
      }
    }
    return new UsageBatch(events.size(), List.copyOf(firsts.values()), refused);
  }

  /** What was neither stored nor refused is a duplicate, in this batch or of an earlier one. */
  UsageReceipt receipt(int storedCount) {
    return new UsageReceipt(
        "usage_receipt", storedCount, size - refused.size() - storedCount, refused.size(), refused);
  }
}
