package dev.dunlin.subscription.plan;

import dev.dunlin.calendar.IntervalUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A plan for later, held as an intent: what is to become of each item. The resulting items are
 * worked out from those that the subscription has by then, so a change in the meantime survives.
 *
 * @param items as they were asked for
 * @param moves null if the items are meant exactly, as in all that release 0.1.0 stored
 */
public record BookedPlan(
    List<SubscriptionItem> items,
    IntervalUnit billingInterval,
    int billingIntervalCount,
    @Nullable List<ItemMove> moves) {
  public static BookedPlan exactly(Plan plan) {
    return new BookedPlan(plan.items(), plan.billingInterval(), plan.billingIntervalCount(), null);
  }

  /** As moves from the given items, unless it has its moves already. */
  public BookedPlan from(List<SubscriptionItem> before, UnaryOperator<String> productOfPrice) {
    return moves != null
        ? this
        : new BookedPlan(
            items,
            billingInterval,
            billingIntervalCount,
            ItemMove.between(before, items, productOfPrice));
  }

  public Plan asked() {
    return new Plan(items, billingInterval, billingIntervalCount);
  }

  /** The plan that results from these items. Where the two clash, the booking wins. */
  public Plan appliedTo(List<SubscriptionItem> current) {
    if (moves == null) {
      return asked();
    }
    Map<String, SubscriptionItem> addedSince = byId(current);
    Map<String, SubscriptionItem> result = byId(items);
    for (ItemMove move : moves) {
      SubscriptionItem item = addedSince.remove(move.from().id());
      String toId = move.toId();
      if (toId != null) {
        result.computeIfPresent(toId, (id, booked) -> move.result(booked, item).orElse(null));
      }
    }
    result.putAll(addedSince);
    return new Plan(List.copyOf(result.values()), billingInterval, billingIntervalCount);
  }

  /** Whether applying it to these items would lose a change that was made since the booking. */
  public boolean clashesWith(List<SubscriptionItem> current) {
    if (moves == null) {
      return false;
    }
    Map<String, SubscriptionItem> held = byId(current);
    Map<String, SubscriptionItem> booked = byId(items);
    boolean addsItems = moves.stream().filter(move -> move.toId() != null).count() < items.size();
    return moves.stream()
        .anyMatch(
            move -> {
              SubscriptionItem item = held.get(move.from().id());
              SubscriptionItem target = booked.get(move.toId());
              // An added item may stand for a dropped one, and would not have what that has gained.
              return target == null
                  ? addsItems && item != null && !item.equals(move.from())
                  : move.clashes(target, item);
            });
  }

  private static Map<String, SubscriptionItem> byId(List<SubscriptionItem> items) {
    Map<String, SubscriptionItem> byId = new LinkedHashMap<>();
    items.forEach(item -> byId.put(item.id(), item));
    return byId;
  }
}
