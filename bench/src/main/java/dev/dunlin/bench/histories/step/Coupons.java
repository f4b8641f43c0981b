package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;
import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.law.Records;
import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.shop.Shop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import tools.jackson.databind.JsonNode;

/** The subscription's coupon, as far as it lowers recurring revenue. */
final class Coupons {
  private static final long FOREVER_PERCENT = 25;

  private final Shop shop;
  private final Map<String, Long> percents = new HashMap<>();
  private boolean isForever;
  private boolean hasRepeating;

  Coupons(Shop shop) {
    this.shop = shop;
  }

  /** Removes a lasting coupon, or attaches one if there is none. */
  static void change(Stage stage, SplittableRandom random) {
    Coupons coupons = stage.coupons;
    if (coupons.isForever) {
      stage
          .change("Remove the coupon", "PATCH", "", Map.of("coupon_id", ""))
          .ifPresent(done -> coupons.isForever = false);
    } else if (!stage.hasEnded()
        && !stage.current().hasNonNull("coupon_id")
        && coupons.percentsOff(stage.model).equals(Set.of(0L))) {
      switch (random.nextInt(4)) {
        case 0 -> coupons.attachOnce(stage);
        case 1 -> coupons.attachForever(stage);
        case 2 -> coupons.attachRepeating(stage, 100, 1);
        default -> coupons.attachRepeating(stage, 50, 2);
      }
    }
  }

  /**
   * Under a repeating coupon a period counts as it was billed, which a void or added time leaves in
   * doubt.
   */
  Set<Long> percentsOff(Model model) {
    if (isForever) {
      return Set.of(FOREVER_PERCENT);
    }
    if (!hasRepeating) {
      return Set.of(0L);
    }
    Optional<JsonNode> opener =
        model.period().flatMap(period -> Records.openerOf(period, shop.invoices()));
    long billed =
        opener.stream()
            .flatMap(invoice -> each(invoice, "lines").stream())
            .filter(line -> !line.hasNonNull("invoice_item_id"))
            .mapToLong(line -> percents.getOrDefault(textOrNull(line, "/discount/coupon_id"), 0L))
            .max()
            .orElse(0);
    boolean isInDoubt =
        opener
            .filter(
                invoice ->
                    is(invoice, "status", "void")
                        || model.now().isAfter(time(invoice, "period_end")))
            .isPresent();
    return Set.copyOf(isInDoubt ? List.of(0L, billed) : List.of(billed));
  }

  private void attachOnce(Stage stage) {
    attach(stage, "1500 off once", Map.of("amount_off_atom", 1500, "currency", "USD"));
  }

  private void attachForever(Stage stage) {
    Map<String, ?> terms = Map.of("percent_off", FOREVER_PERCENT, "duration", "forever");
    isForever = attach(stage, FOREVER_PERCENT + "% off for ever", terms);
    hasRepeating &= !isForever;
  }

  private void attachRepeating(Stage stage, long percent, int periods) {
    Map<String, ?> terms =
        Map.of("percent_off", percent, "duration", "repeating", "duration_in_periods", periods);
    hasRepeating = attach(stage, percent + "% off for " + periods + " periods", terms);
  }

  private boolean attach(Stage stage, String name, Map<String, ?> terms) {
    Map<String, Object> fields = new HashMap<>(terms);
    fields.put("name", name);
    String id = shop.api.create("/v1/coupons", fields);
    if (terms.get("percent_off") instanceof Long percent) {
      percents.put(id, percent);
    }
    return stage.change("Give " + name, "PATCH", "", Map.of("coupon_id", id)).isPresent();
  }
}
