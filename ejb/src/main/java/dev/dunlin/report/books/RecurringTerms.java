package dev.dunlin.report.books;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that a subscription's recurring revenue depends on, as the SQL function {@code
 * recurring_terms} gives it. Its two lists are JSON text.
 */
record RecurringTerms(
    String items,
    @Nullable String couponId,
    @Nullable String customerCouponId,
    @Nullable String taxRateIds,
    TaxExemption taxExempt) {
  /**
   * A subscription at one moment. It has no terms while it brings no revenue.
   *
   * @param periodCouponIds the coupons that its current period was billed with; null if unknown
   */
  record State(
      String id,
      String customerId,
      CurrencyCode currency,
      Instant at,
      @Nullable ObjectNode terms,
      @Nullable List<String> periodCouponIds) {}

  /** A quantity of one price. */
  record Item(String priceId, long quantity) {}

  List<Item> itemList() {
    return Json.readList(items, Item[].class);
  }

  List<String> rateIds() {
    return taxRateIds == null ? List.of() : Json.readList(taxRateIds, String[].class);
  }
}
