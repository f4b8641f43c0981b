package dev.dunlin.report.books;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.discount.coupon.DiscountType;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What terms are worth a month: a whole period at its price, less lasting discounts and included
 * tax.
 */
@ApplicationScoped
public class MonthlyValue {
  private static final long MONTHS_A_YEAR = 12;

  @Inject PriceService prices;
  @Inject InvoicePricing pricing;
  @Inject Sql sql;

  /** Prices any number of terms, and looks up each price and coupon once. */
  final class Appraiser {
    private final Map<String, BillablePrice> rates = new HashMap<>();
    private final Map<String, BillingInterval> intervals = new HashMap<>();
    private final Map<String, Boolean> lasting = new HashMap<>();

    long of(RecurringTerms terms, CurrencyCode currency) {
      List<RecurringTerms.Item> items = terms.itemList();
      List<InvoiceLine> lines = new ArrayList<>();
      for (RecurringTerms.Item item : items) {
        BillablePrice price =
            rates.computeIfAbsent(item.priceId(), id -> prices.billable(List.of(id)).of(id));
        if (!price.isMetered()) {
          lines.add(
              new InvoiceLine(
                  String.valueOf(lines.size()),
                  "",
                  price.amountFor(item.quantity()),
                  item.quantity(),
                  null,
                  item.priceId(),
                  null,
                  null,
                  null,
                  null,
                  false,
                  null));
        }
      }
      if (lines.isEmpty()) {
        return 0;
      }
      String couponId =
          Stream.of(terms.couponId(), terms.customerCouponId())
              .filter(Objects::nonNull)
              .filter(id -> lasting.computeIfAbsent(id + currency, key -> lasts(id, currency)))
              .findFirst()
              .orElse(null);
      InvoiceTotals totals =
          InvoiceTotals.of(pricing.quote(lines, couponId, terms.rateIds(), terms.taxExempt()));
      return perMonth(
          totals.total() - totals.tax(),
          intervals.computeIfAbsent(items.get(0).priceId(), MonthlyValue.this::interval));
    }
  }

  Appraiser appraiser() {
    return new Appraiser();
  }

  /** A year has 12 months, 52 weeks and 365 days. */
  static long perMonth(long atoms, BillingInterval interval) {
    long aYear =
        switch (interval.unit()) {
          case DAY -> 365;
          case WEEK -> 52;
          case MONTH -> MONTHS_A_YEAR;
          case YEAR -> 1;
        };
    return BigDecimal.valueOf(atoms)
        .multiply(BigDecimal.valueOf(aYear))
        .divide(BigDecimal.valueOf(MONTHS_A_YEAR * interval.count()), 0, RoundingMode.HALF_UP)
        .longValueExact();
  }

  private boolean lasts(String couponId, CurrencyCode currency) {
    return sql
        .list(
            "select offer from coupon where id = ? and duration <> 'ONCE'",
            row -> Json.read(row.getString(1), CouponValue.class),
            couponId)
        .stream()
        .anyMatch(value -> value.type() != DiscountType.TRIAL_EXTENSION && value.suits(currency));
  }

  private BillingInterval interval(String priceId) {
    return sql.first(
            "select interval_unit, interval_count from price where id = ?",
            row -> new BillingInterval(IntervalUnit.valueOf(row.getString(1)), row.getInt(2)),
            priceId)
        .orElseThrow();
  }
}
