package dev.dunlin.web.console.reports;

import dev.dunlin.report.AgingRow;
import dev.dunlin.report.AttentionKind;
import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Tone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What needs a person. A short list is followed by what has been looked at and is fine. */
public record AttentionList(List<AttentionItem> open, List<AttentionItem> fine) implements Block {
  private static final int MOST_ITEMS = 5;

  private static final List<Map.Entry<Set<AttentionKind>, AttentionItem>> FINE =
      List.of(
          Map.entry(
              Set.of(AttentionKind.PAST_DUE_SUBSCRIPTIONS, AttentionKind.UNPAID_SUBSCRIPTIONS),
              new AttentionItem(
                  "repeat", Tone.GOOD, "Subscriptions", "None is past due", "subscriptions")),
          Map.entry(
              Set.of(AttentionKind.UNKNOWN_CHARGES),
              new AttentionItem(
                  "card", Tone.GOOD, "Charges", "Every outcome is known", "payments")),
          Map.entry(
              Set.of(AttentionKind.OPEN_DISPUTES),
              new AttentionItem("shield", Tone.GOOD, "Disputes", "None is open", "disputes")),
          Map.entry(
              Set.of(AttentionKind.DISABLED_ENDPOINTS, AttentionKind.FAILING_ENDPOINTS),
              new AttentionItem(
                  "send", Tone.GOOD, "Webhooks", "No endpoint is failing", "webhooks")),
          Map.entry(
              Set.of(AttentionKind.FINDINGS, AttentionKind.PARKED_WORK),
              new AttentionItem("flag", Tone.GOOD, "Findings", "Nothing to resolve", "findings")));

  static AttentionList of(Map<AttentionKind, Long> counts, List<AgingRow> aging) {
    List<AttentionItem> open = new ArrayList<>();
    counts.forEach((concern, count) -> open.add(AttentionItem.of(concern, count)));
    AttentionItem.overdue(aging).ifPresent(open::add);
    return new AttentionList(
        open,
        FINE.stream()
            .filter(item -> Collections.disjoint(item.getKey(), counts.keySet()))
            .map(Map.Entry::getValue)
            .limit(Math.max(0, MOST_ITEMS - open.size()))
            .toList());
  }

  public List<AttentionItem> all() {
    return Stream.concat(open.stream(), fine.stream()).toList();
  }

  @Override
  public String template() {
    return "reports/attention";
  }
}
