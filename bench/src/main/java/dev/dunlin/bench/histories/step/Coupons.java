package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;

import dev.dunlin.bench.histories.law.Records;
import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.shop.Shop;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The subscription's coupon, as far as it lowers recurring revenue. */
final class Coupons {
  private static final long FOREVER_PERCENT = 25;

  private final Shop shop;
  private boolean isForever;
  private @Nullable String repeatingId;
  private long repeatingPercent;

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

  /** A repeating coupon counts in the periods that it discounts, which a void leaves in doubt. */
  Set<Long> percentsOff(Model model) {
    String coupon = repeatingId;
    if (isForever) {
      return Set.of(FOREVER_PERCENT);
    }
    if (coupon == null) {
      return Set.of(0L);
    }
    Optional<JsonNode> opener =
        model.period().flatMap(period -> Records.openerOf(period, shop.invoices()));
    if (opener.filter(invoice -> is(invoice, "status", "void")).isPresent()) {
      return Set.of(0L, repeatingPercent);
    }
    boolean isDiscounted =
        opener.stream()
            .flatMap(invoice -> each(invoice, "lines").stream())
            .filter(line -> !line.hasNonNull("invoice_item_id"))
            .anyMatch(line -> coupon.equals(textOrNull(line, "/discount/coupon_id")));
    return Set.of(isDiscounted ? repeatingPercent : 0);
  }

  private void attachOnce(Stage stage) {
    attach(stage, "1500 off once", Map.of("amount_off_atom", 1500, "currency", "USD"));
  }

  private void attachForever(Stage stage) {
    Map<String, ?> terms = Map.of("percent_off", FOREVER_PERCENT, "duration", "forever");
    isForever = attach(stage, FOREVER_PERCENT + "% off for ever", terms).isPresent();
  }

  private void attachRepeating(Stage stage, long percent, int periods) {
    Map<String, ?> terms =
        Map.of("percent_off", percent, "duration", "repeating", "duration_in_periods", periods);
    repeatingId = attach(stage, percent + "% off for " + periods + " periods", terms).orElse(null);
    repeatingPercent = percent;
  }

  private Optional<String> attach(Stage stage, String name, Map<String, ?> terms) {
    Map<String, Object> fields = new HashMap<>(terms);
    fields.put("name", name);
    String id = shop.api.create("/v1/coupons", fields);
    return stage.change("Give " + name, "PATCH", "", Map.of("coupon_id", id)).map(done -> id);
  }
}
