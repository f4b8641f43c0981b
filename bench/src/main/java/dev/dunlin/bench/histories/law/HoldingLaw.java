package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Plan;
import dev.dunlin.bench.histories.model.Product;
import dev.dunlin.bench.histories.shop.Catalog;
import tools.jackson.databind.JsonNode;

/** The customer holds what they last asked and paid for. */
public final class HoldingLaw {
  private static final String LAW = "The customer holds what they last asked for";

  private HoldingLaw() {}

  public static void check(Model model, JsonNode subscription, Catalog catalog) {
    Violation.requireEqual(LAW, "the state", model.state(), stateOf(subscription));
    Violation.requireEqual(LAW, "the plan", model.held(), catalog.planOf(subscription));
    if (model.state() != Model.State.ENDED) {
      Violation.requireEqual(
          LAW, "the period's end", model.periodEnd(), time(subscription, "current_period_end"));
    }
  }

  /** Dunning may take back an unpaid change, but only to what the customer had in this period. */
  public static void checkUndone(Model model, Plan left) {
    for (Product product : Product.values()) {
      Violation.require(
          model.period().filter(period -> period.hasHeld(product, left.get(product))).isPresent(),
          LAW,
          "dunning has changed %s to %s",
          model.held(),
          left);
    }
  }

  public static Model.State stateOf(JsonNode subscription) {
    return switch (text(subscription, "status")) {
      case "trialing" -> Model.State.TRIALING;
      case "active", "past_due" -> Model.State.RUNNING;
      case "paused" -> Model.State.PAUSED;
      case "unpaid" -> Model.State.UNPAID;
      case "cancelled" -> Model.State.ENDED;
      default -> throw new Violation(LAW, "the subscription is " + text(subscription, "status"));
    };
  }
}
