package dev.dunlin.subscription.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a booked plan does with one item.
 *
 * @param from the item as it was at the booking
 * @param toId the booked item that it becomes; null if it is dropped
 */
public record ItemMove(SubscriptionItem from, @Nullable String toId) {
  /**
   * One move for each item. An item becomes the booked item with its price, or else the only one of
   * its product, or else the only one that is left. A guess could give one item's seats to another,
   * so any other item is dropped.
   */
  static List<ItemMove> between(
      List<SubscriptionItem> before,
      List<SubscriptionItem> booked,
      UnaryOperator<String> productOfPrice) {
    List<SubscriptionItem> leaving = new ArrayList<>(before);
    List<SubscriptionItem> arriving = new ArrayList<>(booked);
    List<ItemMove> moves = new ArrayList<>();
    moves.addAll(pair(leaving, arriving, SubscriptionItem::priceId));
    moves.addAll(pair(leaving, arriving, item -> productOfPrice.apply(item.priceId())));
    moves.addAll(pair(leaving, arriving, item -> "any"));
    leaving.forEach(item -> moves.add(new ItemMove(item, null)));
    return moves;
  }

  /** Takes out of both lists the items that are alone with their key on each side. */
  private static List<ItemMove> pair(
      List<SubscriptionItem> leaving,
      List<SubscriptionItem> arriving,
      Function<SubscriptionItem, String> key) {
    Map<String, List<SubscriptionItem>> sources =
        leaving.stream().collect(Collectors.groupingBy(key));
    Map<String, List<SubscriptionItem>> targets =
        arriving.stream().collect(Collectors.groupingBy(key));
    List<ItemMove> pairs = new ArrayList<>();
    for (SubscriptionItem item : List.copyOf(leaving)) {
      List<SubscriptionItem> candidates = targets.getOrDefault(key.apply(item), List.of());
      if (candidates.size() == 1 && List.of(item).equals(sources.get(key.apply(item)))) {
        pairs.add(new ItemMove(item, candidates.get(0).id()));
        leaving.remove(item);
        arriving.remove(candidates.get(0));
      }
    }
    return pairs;
  }

  /** What the booking changes is as booked, and the rest is as the item has it by then. */
  Optional<SubscriptionItem> result(SubscriptionItem booked, @Nullable SubscriptionItem current) {
    if (current == null) {
      return changes(booked) ? Optional.of(booked) : Optional.empty();
    }
    return Optional.of(
        new SubscriptionItem(
            booked.id(),
            booked.priceId().equals(from.priceId()) ? current.priceId() : booked.priceId(),
            booked.quantity() == from.quantity() ? current.quantity() : booked.quantity()));
  }

  /** Whether the booking and a later change take the same thing in different directions. */
  boolean clashes(SubscriptionItem booked, @Nullable SubscriptionItem current) {
    return current == null
        ? changes(booked)
        : diverge(from.priceId(), booked.priceId(), current.priceId())
            || diverge(from.quantity(), booked.quantity(), current.quantity());
  }

  private boolean changes(SubscriptionItem booked) {
    return !booked.priceId().equals(from.priceId()) || booked.quantity() != from.quantity();
  }

  private static boolean diverge(Object original, Object booked, Object current) {
    return !booked.equals(original) && !current.equals(original) && !current.equals(booked);
  }
}
