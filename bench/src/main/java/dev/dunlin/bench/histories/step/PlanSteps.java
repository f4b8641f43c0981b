package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.text;

import dev.dunlin.bench.histories.model.Item;
import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Period;
import dev.dunlin.bench.histories.model.Plan;
import dev.dunlin.bench.histories.model.Product;
import dev.dunlin.bench.histories.shop.Catalog;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the customer holds changes, now or later. */
final class PlanSteps {
  private static final List<String> PRORATIONS =
      List.of("create_prorations", "always_invoice", "always_invoice", "only_if_paid", "none");

  private PlanSteps() {}

  static void changeSeats(Stage stage, SplittableRandom random) {
    Item held = stage.model.held().seats();
    Item drawn = Choices.item(random, Product.SEATS, held.price().interval);
    boolean keepsPrice = random.nextInt(4) > 0;
    changeItem(
        stage,
        random,
        Product.SEATS,
        keepsPrice ? new Item(held.price(), drawn.quantity()) : drawn);
  }

  static void changeSupport(Stage stage, SplittableRandom random) {
    Plan held = stage.model.held();
    boolean removes = random.nextBoolean() && held.get(Product.SUPPORT) != null;
    Item drawn = Choices.item(random, Product.SUPPORT, held.interval());
    changeItem(stage, random, Product.SUPPORT, removes ? null : drawn);
  }

  /** Adds the metered item first, if need be. Now and then it removes the item again. */
  static void useCalls(Stage stage, SplittableRandom random) {
    Model model = stage.model;
    if (model.held().get(Product.CALLS) == null) {
      changeItem(
          stage,
          random,
          Product.CALLS,
          Choices.item(random, Product.CALLS, model.held().interval()));
    }
    if (model.held().get(Product.CALLS) == null || stage.hasEnded() || model.isHoldingChange()) {
      return;
    }
    long calls = random.nextLong(1, 900);
    boolean isBilled = !model.isInTrial();
    Instant at = model.now();
    // The clock moves on before the report, which is therefore late if a period ends meanwhile.
    stage.jumpTo(random.nextInt(4) == 0 ? Choices.withinDays(random, at, 35) : at.plusSeconds(60));
    Map<String, ?> event =
        Map.of(
            "id", at.toString(),
            "meter_id", stage.shop.catalog.meter(),
            "customer_id", stage.shop.customer,
            "quantity", calls,
            "timestamp", at.toString());
    stage.ask(
        "Report " + calls + " calls of " + at,
        "POST",
        "/v1/usage-events",
        Map.of("events", List.of(event)));
    stage.calls += isBilled ? calls : 0;
    if (random.nextInt(5) == 0) {
      changeItem(stage, random, Product.CALLS, null);
    }
  }

  static void changePlanNow(Stage stage, SplittableRandom random) {
    Plan plan = Choices.planLike(random, stage.model.held());
    boolean credits = random.nextInt(3) > 0;
    String proration = credits ? "credit_unused" : "none";
    Instant at = stage.model.now();
    Period.Rest rest = credits ? Period.Rest.GIVEN_BACK : Period.Rest.KEPT;
    Map<String, ?> body =
        Map.of(
            "items",
            stage.shop.catalog.itemsOf(plan),
            "effective",
            "now",
            "proration_behavior",
            proration);
    stage
        .previewAndChange(
            "Change now to " + plan + " (" + proration + ")", "POST", "/change-plan", body)
        .ifPresent(done -> stage.applyOncePaid(done, () -> stage.model.changePlan(plan, at, rest)));
  }

  static void bookPlan(Stage stage, SplittableRandom random) {
    Plan plan = Choices.planLike(random, stage.model.held());
    Map<String, ?> body =
        Map.of("items", stage.shop.catalog.itemsOf(plan), "effective", "period_end");
    stage
        .previewAndChange("Book " + plan, "POST", "/change-plan", body)
        .ifPresent(done -> stage.model.book(plan));
  }

  static void schedule(Stage stage, SplittableRandom random) {
    Plan first = Choices.planLike(random, stage.model.held());
    List<Plan> plans = List.of(first, Choices.planLike(random, first));
    boolean ends = random.nextInt(5) == 0;
    List<?> phases =
        plans.stream()
            .map(plan -> Map.of("items", stage.shop.catalog.itemsOf(plan), "billing_cycles", 1))
            .toList();
    stage
        .change(
            "Schedule " + first + ", then " + plans.get(1) + (ends ? ", then the end" : ""),
            "PUT",
            "/schedule",
            Map.of("phases", phases, "end_behavior", ends ? "cancel" : "release"))
        .ifPresent(done -> stage.model.book(plans, ends));
  }

  static void withdrawBooking(Stage stage) {
    JsonNode subscription = stage.current();
    boolean hasSchedule = subscription.hasNonNull("schedule");
    if (hasSchedule || subscription.hasNonNull("pending_change")) {
      stage
          .change(
              "Withdraw what is booked",
              "DELETE",
              hasSchedule ? "/schedule" : "/pending-change",
              null)
          .ifPresent(done -> stage.model.book(List.of(), false));
    }
  }

  private static void changeItem(
      Stage stage, SplittableRandom random, Product product, @Nullable Item wanted) {
    Catalog catalog = stage.shop.catalog;
    Map<String, Object> entry =
        new HashMap<>(wanted == null ? Map.of("deleted", true) : catalog.fieldsOf(wanted));
    each(stage.current(), "items").stream()
        .filter(item -> catalog.priceOf(item).orElseThrow().product == product)
        .forEach(item -> entry.put("id", text(item, "id")));
    String how = Choices.oneOf(random, PRORATIONS);
    String field = how.equals("only_if_paid") ? "payment_behavior" : "proration_behavior";
    Instant at = stage.model.now();
    String what =
        wanted == null ? "Remove " + product.name().toLowerCase(Locale.ROOT) : "Take " + wanted;
    stage
        .previewAndChange(
            what + " (" + how + ")", "PATCH", "/items", Map.of("items", List.of(entry), field, how))
        .ifPresent(
            done ->
                stage.applyOncePaid(
                    done, () -> stage.model.changeItem(product, wanted, at, !how.equals("none"))));
  }
}
