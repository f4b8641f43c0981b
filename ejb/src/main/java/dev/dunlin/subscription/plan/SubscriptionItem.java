package dev.dunlin.subscription.plan;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import org.jspecify.annotations.Nullable;

/** A quantity of one price. */
public record SubscriptionItem(String id, String priceId, long quantity) {
  public static final int MAX_ITEMS = 100;
  public static final int MAX_QUANTITY = 1_000_000_000;

  public static SubscriptionItem of(String priceId, @Nullable Long quantity) {
    return new SubscriptionItem(Ids.next("si"), priceId, requireNonNullElse(quantity, 1L));
  }
}
