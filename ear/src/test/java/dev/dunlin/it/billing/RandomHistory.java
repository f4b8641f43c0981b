package dev.dunlin.it.billing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/** Plays a seed's operations on a subscription, and on the model of what it should cost. */
final class RandomHistory {
  private static final int OPERATIONS = 16;
  private static final long DAY = 86_400;
  private static final List<Long> AMOUNTS = List.of(99_991L, 250_000L, 1_234_567L);

  final TestSubscription story;
  final AccruedCost model;
  private final Random random;
  private final int stepsPerJump;
  private final List<String> prices;

  RandomHistory(Sandbox shop, Instant start, long seed, int stepsPerJump) {
    this.stepsPerJump = stepsPerJump;
    random = new Random(seed);
    prices = AMOUNTS.stream().map(shop::monthlyPrice).toList();
    story = BillingFixture.subscribe(shop, "tok_ok", prices.get(0), Map.of());
    model = new AccruedCost(start);
    model.rates.put(prices.get(0), AMOUNTS.get(0));
  }

  void play() {
    for (int i = 0; i < OPERATIONS; i++) {
      switch (random.nextInt(10)) {
        case 0, 1, 2 -> changeItem();
        case 3, 4 -> reschedule();
        case 5 -> pauseOrResume();
        case 6 -> jumpIntoTheDraftHour();
        case 7 -> jump(model.now.plusSeconds(random.nextLong(1, 80 * DAY)));
        default -> jump(model.now.plusSeconds(random.nextLong(1, 9 * DAY)));
      }
    }
    leaveTheDraftHour();
  }

  private void changeItem() {
    int chosen = random.nextInt(prices.size());
    String price = prices.get(chosen);
    long quantity = random.nextLong(1, 6);
    boolean removes = random.nextBoolean();
    List<JsonNode> items =
        story.shop().subscription(story.id()).required("items").valueStream().toList();
    JsonNode item =
        items.stream()
            .filter(held -> text(held, "price_id").equals(price))
            .findFirst()
            .orElse(items.get(0));
    String change = json("'price_id':'%s','quantity':%d", price, quantity);
    if (removes || model.rates.containsKey(price)) {
      change += json(",'id':'%s'", text(item, "id"));
      model.rates.remove(text(item, "price_id"));
    }
    if (removes && items.size() > 1) {
      change = json("'id':'%s','deleted':true", text(item, "id"));
    } else {
      model.rates.put(price, AMOUNTS.get(chosen) * quantity);
    }
    story.patch(
        "/items",
        "{'items':[{%s}],'proration_behavior':'%s'}",
        change,
        random.nextBoolean() ? "always_invoice" : "create_prorations");
  }

  private void reschedule() {
    if (!model.paused) {
      Instant date = model.now.plusSeconds(random.nextLong(DAY, 50 * DAY));
      story.post("/reschedule-billing", "{'next_billing_date':'%s','create_proration':true}", date);
      model.reschedule(date);
    }
  }

  private void pauseOrResume() {
    if (model.paused) {
      story.post("/resume", "{}");
      model.resume();
    } else {
      leaveTheDraftHour();
      story.post("/pause", "{}");
      model.paused = true;
    }
  }

  private void jumpIntoTheDraftHour() {
    if (!model.paused) {
      jump(model.periodEnd.plusSeconds(random.nextLong(3600)));
    }
  }

  /** A pause or a cancellation in that hour waives it, which the model does not know. */
  private void leaveTheDraftHour() {
    while (model.now.isBefore(model.periodStart.plusSeconds(3600))) {
      jump(model.periodStart.plusSeconds(3600));
    }
  }

  private void jump(Instant time) {
    if (model.paused || time.isBefore(model.periodEnd)) {
      moveClock(time);
      return;
    }
    JsonNode preview = story.shop().api().get(story.path() + "/preview");
    int next = story.invoices().size();
    moveClock(time);
    JsonNode invoice = story.invoice(next);
    assertThat(essence(invoice)).as("the previewed invoice").isEqualTo(essence(preview));
    if (!text(invoice, "status").equals("draft")) {
      assertThat(text(invoice, "balance_applied_atom"))
          .isEqualTo(text(preview, "balance_applied_atom"));
    }
  }

  private void moveClock(Instant time) {
    long seconds = model.now.until(time, ChronoUnit.SECONDS);
    for (int step = 1; step <= stepsPerJump; step++) {
      story.on(model.now.plusSeconds(seconds * step / stepsPerJump).toString());
    }
    model.passTo(time);
  }

  static String essence(JsonNode invoice) {
    return text(invoice, "billing_reason", "period_start", "period_end", "total_amount_atom")
        + table(
            invoice.required("lines").valueStream().toList(),
            "amount_atom",
            "period_start",
            "period_end");
  }
}
