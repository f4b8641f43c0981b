package dev.dunlin.web.hosted.model;

import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.money.AmountFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A plan as a customer reads it.
 *
 * @param usage one sentence for each metered price
 */
public record PlanWords(String name, String price, List<String> usage) {
  static PlanWords of(PricedPlan plan) {
    return new PlanWords(
        plan.items().stream().map(PlanWords::nameOf).collect(Collectors.joining(", ")),
        new AmountFormat(plan.currency()).brief(plan.listAtom()) + " every " + plan.interval(),
        plan.usageTerms());
  }

  private static String nameOf(PricedPlan.Item item) {
    return item.price().productName()
        + (item.quantity() > 1 && !item.price().isMetered() ? " × " + item.quantity() : "");
  }
}
