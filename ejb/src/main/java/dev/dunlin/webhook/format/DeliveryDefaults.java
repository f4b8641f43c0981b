package dev.dunlin.webhook.format;

import java.util.List;

/** How an endpoint is called unless its own settings say otherwise. */
public record DeliveryDefaults(
    List<Integer> retryScheduleSeconds, int timeoutSeconds, boolean retryOn4xx) {
  /** About three days in all. */
  static final DeliveryDefaults STANDARD =
      new DeliveryDefaults(
          List.of(5, 300, 1_800, 7_200, 18_000, 36_000, 50_400, 72_000, 86_400), 15, true);
}
