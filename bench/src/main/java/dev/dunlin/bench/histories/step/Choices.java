package dev.dunlin.bench.histories.step;

import dev.dunlin.bench.histories.model.Item;
import dev.dunlin.bench.histories.model.Plan;
import dev.dunlin.bench.histories.model.Price;
import dev.dunlin.bench.histories.model.Product;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** Draws the details of a step. */
final class Choices {
  private Choices() {}

  static <T> T oneOf(SplittableRandom random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  /** Mostly the newest of a list that is oldest first. */
  static <T> Optional<T> recent(SplittableRandom random, List<T> options) {
    int back = random.nextInt(3) == 0 ? random.nextInt(4) : 0;
    return options.stream().skip(Math.max(0, options.size() - 1 - back)).findFirst();
  }

  static Instant withinDays(SplittableRandom random, Instant from, int days) {
    return from.plusSeconds(random.nextLong(3600, Duration.ofDays(days).toSeconds()));
  }

  static Item item(SplittableRandom random, Product product, ChronoUnit interval) {
    Price price = oneOf(random, Price.of(product, interval));
    int most = product == Product.SEATS ? 30 : 3;
    return new Item(price, price.isMetered() ? 1 : random.nextInt(most) + 1);
  }

  /** A plan that differs from another in a way or two, and keeps its metered item. */
  static Plan planLike(SplittableRandom random, Plan other) {
    boolean isYearly = other.interval() == ChronoUnit.YEARS;
    boolean switches = random.nextInt(isYearly ? 2 : 6) == 0;
    ChronoUnit interval = isYearly == switches ? ChronoUnit.MONTHS : ChronoUnit.YEARS;
    Plan plan = other;
    for (Map.Entry<Product, Item> held : other.items().entrySet()) {
      Price price = oneOf(random, Price.of(held.getKey(), interval));
      plan = plan.with(held.getKey(), new Item(price, held.getValue().quantity()));
    }
    return switch (random.nextInt(5)) {
      case 0 -> plan.with(Product.SEATS, item(random, Product.SEATS, interval));
      case 1 ->
          plan.with(
              Product.SUPPORT,
              plan.get(Product.SUPPORT) == null ? item(random, Product.SUPPORT, interval) : null);
      default -> plan;
    };
  }
}
