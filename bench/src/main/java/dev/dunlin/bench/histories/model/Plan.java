package dev.dunlin.bench.histories.model;

import static java.util.Objects.requireNonNull;

import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A subscription's items. It always has seats. */
public record Plan(Map<Product, Item> items) {
  public Plan {
    items = Collections.unmodifiableMap(new EnumMap<>(items));
  }

  public static Plan of(List<Item> items) {
    return new Plan(
        items.stream().collect(Collectors.toMap(item -> item.price().product, item -> item)));
  }

  public @Nullable Item get(Product product) {
    return items.get(product);
  }

  public Item seats() {
    return requireNonNull(get(Product.SEATS));
  }

  /** Null removes the product. */
  public Plan with(Product product, @Nullable Item item) {
    Map<Product, Item> changed = new EnumMap<>(items);
    changed.compute(product, (key, old) -> item);
    return new Plan(changed);
  }

  public ChronoUnit interval() {
    return seats().price().interval;
  }

  public long rate() {
    return items.values().stream().mapToLong(Item::rate).sum();
  }

  @Override
  public String toString() {
    return items.values().stream().map(Item::toString).collect(Collectors.joining(", "));
  }
}
