package dev.dunlin.subscription.change;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.Price;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.BookedPlan;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.PlanChecks;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Keeps a booked plan change or a schedule true to its intent while the items change. */
@ApplicationScoped
public class BookedChanges {
  @Inject AccountEntities entities;
  @Inject PlanChecks checks;

  /**
   * Turns each booked plan that has no moves yet into moves from the items that come before it. The
   * resulting items stay the same.
   */
  public void deriveMoves(Subscription subscription) {
    List<BookedPlan> intents = new ArrayList<>();
    List<SubscriptionItem> items = subscription.items();
    for (BookedPlan plan : subscription.plannedChanges().booked()) {
      intents.add(plan.from(items, priceId -> entities.referred(Price.class, priceId).productId()));
      items = plan.appliedTo(items).items();
    }
    subscription.replan(planned -> planned.withBooked(intents));
  }

  /** Before the items change. Refuses a change that a booked plan would lose, or cannot follow. */
  void admit(Subscription subscription, List<SubscriptionItem> after) {
    deriveMoves(subscription);
    Optional<String> obstacle = obstacle(subscription, after);
    if (obstacle.isPresent()) {
      throw refusal(subscription.view(), obstacle.get());
    }
  }

  /** For a change that nobody can be refused. A booking that cannot follow it keeps its result. */
  void impose(Subscription subscription, List<SubscriptionItem> after) {
    deriveMoves(subscription);
    if (obstacle(subscription, after).isPresent()) {
      List<BookedPlan> results =
          subscription.plannedChanges().resultsFrom(subscription.items()).stream()
              .map(BookedPlan::exactly)
              .toList();
      subscription.replan(planned -> planned.withBooked(results));
    }
    subscription.replaceItems(after);
    deriveMoves(subscription);
  }

  private Optional<String> obstacle(Subscription subscription, List<SubscriptionItem> after) {
    List<SubscriptionItem> items = after;
    for (BookedPlan plan : subscription.plannedChanges().booked()) {
      if (plan.clashesWith(items)) {
        return Optional.of("It changes the same item in another way.");
      }
      Plan result = plan.appliedTo(items);
      items = result.items();
      if (items.isEmpty() || items.size() > SubscriptionItem.MAX_ITEMS) {
        return Optional.of("Together they leave " + items.size() + " items.");
      }
      try {
        checks.check(
            items.stream().map(item -> new PlanChecks.Wanted(item, "items")).toList(),
            subscription.currency(),
            result.interval());
      } catch (Refusal unbillable) {
        return Optional.of(
            "The resulting items could not be billed together every " + result.interval() + ".");
      }
    }
    return Optional.empty();
  }

  private static Refusal refusal(SubscriptionView subscription, String obstacle) {
    SubscriptionView.PendingChangeView change = subscription.pendingChange();
    return change == null
        ? Refusal.conflict(
                "has_schedule",
                "This cannot be combined with the subscription's schedule. "
                    + obstacle
                    + " Replace or release the schedule first.")
            .with("schedule", requireNonNull(subscription.schedule()))
        : Refusal.conflict(
                "has_pending_change",
                "This cannot be combined with the pending plan change. "
                    + obstacle
                    + " Replace or delete the pending change first.")
            .with("pending_change", change);
  }
}
