package dev.dunlin.bench.histories.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The changes that wait for later periods. Each alters only what it was asked to alter. */
final class Bookings {
  /** What a booking does to one product. Null stands for no item. */
  private record Move(int cycle, Product product, @Nullable Item from, @Nullable Item to) {
    Plan applyTo(Plan plan) {
      Item held = plan.get(product);
      if (from == null || to == null) {
        return plan.with(product, to);
      }
      if (held == null) {
        return plan;
      }
      return plan.with(
          product,
          new Item(
              from.price() == to.price() ? held.price() : to.price(),
              from.quantity() == to.quantity() ? held.quantity() : to.quantity()));
    }
  }

  private final List<Move> moves = new ArrayList<>();

  /** Books the step from one plan to the next, for when so many periods have been billed. */
  void add(int cycle, Plan from, Plan to) {
    for (Product product : Product.values()) {
      if (!Objects.equals(from.get(product), to.get(product))) {
        moves.add(new Move(cycle, product, from.get(product), to.get(product)));
      }
    }
  }

  /** Makes the next period's plan what it would have been, had the customer kept the old items. */
  void keepResult(int cycle, Plan old, Plan held) {
    if (!moves.isEmpty()) {
      Plan result = takeUpTo(cycle, old);
      add(cycle, held, result);
      moves.sort(Comparator.comparingInt(Move::cycle));
    }
  }

  void clear() {
    moves.clear();
  }

  /** A booking to drop an item that is gone already says nothing about a new one. */
  void removed(Product product) {
    moves.removeIf(move -> move.product() == product && move.from() != null && move.to() == null);
  }

  /** Applies and forgets the moves that are due. */
  Plan takeUpTo(int cycle, Plan held) {
    Plan plan = held;
    for (Move move : moves) {
      plan = move.cycle() <= cycle ? move.applyTo(plan) : plan;
    }
    moves.removeIf(move -> move.cycle() <= cycle);
    return plan;
  }
}
