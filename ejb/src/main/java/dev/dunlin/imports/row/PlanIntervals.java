package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.Dialect;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Works out from the rows' periods how often each plan renews. Stripe's dashboard leaves out how
 * many months a price is for, and Recurly's export has no interval at all.
 */
final class PlanIntervals {
  private static final int MAX_PLANS = 100_000;

  private final Header header;
  private final boolean lacksCounts;
  private final boolean lacksIntervals;
  private final Map<String, Integer> countsByPrice = new HashMap<>();
  private final Map<String, Map<BillingInterval, Integer>> votesByPlan = new HashMap<>();

  PlanIntervals(Header header) {
    this.header = header;
    lacksCounts = header.isStripeDashboard() && !header.has(ImportField.INTERVAL_COUNT);
    lacksIntervals =
        header.dialect() == Dialect.RECURLY
            && header.has(ImportField.PLAN)
            && !header.has(ImportField.INTERVAL)
            && !header.has(ImportField.PRICE_ID);
  }

  boolean areNeeded() {
    return lacksCounts || lacksIntervals;
  }

  /** Called for each row of a first pass. */
  void survey(SheetRow row, SubscriptionPart part) {
    if (lacksIntervals && part.isRunning() && votesByPlan.size() < MAX_PLANS) {
      lengthOf(part)
          .ifPresent(
              length ->
                  votesByPlan
                      .computeIfAbsent(plan(row), absent -> new HashMap<>())
                      .merge(length, 1, Integer::sum));
    }
    for (ItemPart item : lacksCounts ? part.items() : List.<ItemPart>of()) {
      String unit = item.terms().path("billing_interval").stringValue(null);
      if (unit != null && item.priceId() != null && countsByPrice.size() < MAX_PLANS) {
        RowDates.lengthIn(part, IntervalUnit.valueOf(unit.toUpperCase(Locale.ROOT)))
            .ifPresent(count -> countsByPrice.merge(item.priceId(), count, Math::min));
      }
    }
  }

  void fillIn(SheetRow sheetRow, ImportRow row) {
    SubscriptionPart part = row.subscription();
    for (ItemPart item : part == null ? List.<ItemPart>of() : part.items()) {
      if (lacksIntervals) {
        BillingInterval interval = intervalOf(plan(sheetRow), row);
        item.terms()
            .put("billing_interval", Json.name(interval.unit()))
            .put("billing_interval_count", interval.count());
      } else if (lacksCounts) {
        fillInCount(item, row);
      }
    }
  }

  private void fillInCount(ItemPart item, ImportRow row) {
    Integer count = countsByPrice.get(item.priceId());
    if (count != null) {
      item.terms().putIfAbsent("billing_interval_count", item.terms().numberNode(count));
    } else if (!item.terms().has("billing_interval_count")) {
      row.warn(
          ImportField.INTERVAL,
          "No whole period shows how many of these the price is for. A new price is for one, unless an Interval Count column says otherwise.");
    }
  }

  /** What most of the plan's periods show. One period of odd length may be a postponed renewal. */
  private BillingInterval intervalOf(String plan, ImportRow row) {
    Map<BillingInterval, Integer> votes = votesByPlan.getOrDefault(plan, Map.of());
    int all = votes.values().stream().mapToInt(Integer::intValue).sum();
    Optional<BillingInterval> own =
        lengthOf(requireNonNull(row.subscription())).filter(PlanIntervals::isInMonths);
    return votes.entrySet().stream()
        .filter(
            vote -> vote.getValue() * 2 > all && (vote.getValue() > 1 || isInMonths(vote.getKey())))
        .map(Map.Entry::getKey)
        .filter(usual -> !isInMonths(usual) || own.orElse(usual).equals(usual))
        .findFirst()
        .orElseThrow(
            () ->
                row.invalid(
                    ImportField.INTERVAL,
                    "The periods of the plan "
                        + InvalidRowException.quote(plan)
                        + " do not show how often this renews. Add an interval column."));
  }

  private static Optional<BillingInterval> lengthOf(SubscriptionPart part) {
    return Stream.of(IntervalUnit.YEAR, IntervalUnit.MONTH, IntervalUnit.WEEK, IntervalUnit.DAY)
        .flatMap(
            unit ->
                RowDates.lengthIn(part, unit)
                    .map(count -> new BillingInterval(unit, count))
                    .stream())
        .findFirst();
  }

  private static boolean isInMonths(BillingInterval interval) {
    return interval.unit() == IntervalUnit.MONTH || interval.unit() == IntervalUnit.YEAR;
  }

  private String plan(SheetRow row) {
    return new RowValues(header, row).cell(ImportField.PLAN).text();
  }
}
