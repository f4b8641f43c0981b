package dev.dunlin.web.console.reports;

import dev.dunlin.report.AgingRow;
import dev.dunlin.report.Concern;
import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Tone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What needs a person. A short list is followed by what has been looked at and is fine. */
public record Chores(List<Chore> open, List<Chore> fine) implements Block {
  private static final int LINES = 5;

  private static final List<Map.Entry<Set<Concern>, Chore>> FINE =
      List.of(
          Map.entry(
              Set.of(Concern.PAST_DUE_SUBSCRIPTIONS, Concern.UNPAID_SUBSCRIPTIONS),
              new Chore("repeat", Tone.GOOD, "Subscriptions", "None is past due", "subscriptions")),
          Map.entry(
              Set.of(Concern.UNKNOWN_CHARGES),
              new Chore("card", Tone.GOOD, "Charges", "Every outcome is known", "payments")),
          Map.entry(
              Set.of(Concern.OPEN_DISPUTES),
              new Chore("shield", Tone.GOOD, "Disputes", "None is open", "disputes")),
          Map.entry(
              Set.of(Concern.DISABLED_ENDPOINTS, Concern.FAILING_ENDPOINTS),
              new Chore("send", Tone.GOOD, "Webhooks", "No endpoint is failing", "webhooks")),
          Map.entry(
              Set.of(Concern.FINDINGS, Concern.PARKED_WORK),
              new Chore("flag", Tone.GOOD, "Findings", "Nothing to resolve", "findings")));

  static Chores of(Map<Concern, Long> counts, List<AgingRow> aging) {
    List<Chore> open = new ArrayList<>();
    counts.forEach((concern, count) -> open.add(Chore.of(concern, count)));
    Chore.overdue(aging).ifPresent(open::add);
    return new Chores(
        open,
        FINE.stream()
            .filter(line -> Collections.disjoint(line.getKey(), counts.keySet()))
            .map(Map.Entry::getValue)
            .limit(Math.max(0, LINES - open.size()))
            .toList());
  }

  public List<Chore> all() {
    return Stream.concat(open.stream(), fine.stream()).toList();
  }

  @Override
  public String template() {
    return "reports/chores";
  }
}
