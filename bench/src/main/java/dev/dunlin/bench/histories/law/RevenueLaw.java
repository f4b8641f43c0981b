package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.sum;

import dev.dunlin.bench.histories.model.Model;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Recurring revenue is what the customer holds, and moves for the right reason. */
public final class RevenueLaw {
  private static final String LAW = "Recurring revenue moves for the right reason";

  private long churn;
  private long arrivals;
  private int stops;
  private int starts;
  private boolean hasBeenFree;
  private boolean arrivalIsOwed;

  /**
   * Call it after each step.
   *
   * @param percentsOff those that may be in force, of which there are two only if that is in doubt
   */
  public void check(Model model, List<JsonNode> months, Set<Long> percentsOff) {
    long closing = months.isEmpty() ? 0 : atoms(months.get(months.size() - 1), "closing");
    long rate = model.state() == Model.State.RUNNING ? model.held().rate() : 0;
    long perYear = model.held().interval() == ChronoUnit.YEARS ? rate : 12 * rate;
    List<Long> right =
        percentsOff.stream().map(off -> Line.share(perYear, 100 - off, 1200)).toList();
    Violation.require(
        right.stream().anyMatch(value -> Math.abs(value - closing) <= 1),
        LAW,
        "it should be %s, and is %d",
        right,
        closing);
    hasBeenFree |= percentsOff.contains(100L);
    long newChurn = sum(months, "churn");
    long newArrivals = sum(months, "new") + sum(months, "reactivation");
    checkCause("churn", newChurn != churn, model.stops() > stops);
    // A customer who arrives in a free period has no revenue until it ends.
    boolean mayArriveLate = hasBeenFree && model.starts() > model.stops() && arrivalIsOwed;
    checkCause("an arrival", newArrivals != arrivals && !mayArriveLate, model.starts() > starts);
    arrivalIsOwed = newArrivals == arrivals && (arrivalIsOwed || model.starts() > starts);
    churn = newChurn;
    arrivals = newArrivals;
    stops = model.stops();
    starts = model.starts();
  }

  /** In a free period, a customer comes and goes with an amount of zero. */
  private void checkCause(String movement, boolean isReported, boolean hasHappened) {
    Violation.require(!isReported || hasHappened, LAW, "%s is reported, with no cause", movement);
    Violation.require(isReported || !hasHappened || hasBeenFree, LAW, "%s is missing", movement);
  }
}
