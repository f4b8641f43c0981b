package dev.dunlin.report.books;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.discount.coupon.CouponDuration;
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
import org.jspecify.annotations.Nullable;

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

  /** A value a month, and whether it is nothing only because of a coupon. */
  record Appraisal(long atoms, boolean isFullyDiscounted) {
    static final Appraisal NOTHING = new Appraisal(0, false);
  }

  /** Prices any number of terms, and looks up each price and coupon once. */
  final class Appraiser {
    private final Map<String, BillablePrice> rates = new HashMap<>();
    private final Map<String, BillingInterval> intervals = new HashMap<>();
    private final Map<String, CouponDuration> durations = new HashMap<>();

    Appraisal of(
        RecurringTerms terms, @Nullable List<String> periodCouponIds, CurrencyCode currency) {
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
        return Appraisal.NOTHING;
      }
      BillingInterval interval =
          intervals.computeIfAbsent(items.get(0).priceId(), MonthlyValue.this::interval);
      String couponId = couponInForce(terms, periodCouponIds, currency);
      long atoms = perMonth(net(lines, couponId, terms), interval);
      return new Appraisal(
          atoms, atoms == 0 && couponId != null && perMonth(net(lines, null, terms), interval) > 0);
    }

    private long net(List<InvoiceLine> lines, @Nullable String couponId, RecurringTerms terms) {
      InvoiceTotals totals =
          InvoiceTotals.of(pricing.quote(lines, couponId, terms.rateIds(), terms.taxExempt()));
      return totals.total() - totals.tax();
    }

    /**
     * A coupon for ever is a change of price, and counts at once. Under a repeating one, each
     * period counts as it was billed.
     */
    private @Nullable String couponInForce(
        RecurringTerms terms, @Nullable List<String> periodCouponIds, CurrencyCode currency) {
      List<String> attached =
          Stream.of(terms.couponId(), terms.customerCouponId()).filter(Objects::nonNull).toList();
      for (String id : attached) {
        CouponDuration duration = duration(id, currency);
        if (duration == CouponDuration.ONCE) {
          continue;
        }
        if (duration == CouponDuration.FOREVER || periodCouponIds == null) {
          return id;
        }
        for (String billed : periodCouponIds) {
          if (duration(billed, currency) != CouponDuration.ONCE) {
            return billed;
          }
        }
      }
      return null;
    }

    private CouponDuration duration(String couponId, CurrencyCode currency) {
      return durations.computeIfAbsent(couponId + currency, key -> durationIn(currency, couponId));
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

  /** One that takes nothing off in the currency is ignored, as one for a single invoice is. */
  private CouponDuration durationIn(CurrencyCode currency, String couponId) {
    return sql.first(
            "select offer, duration from coupon where id = ?",
            row -> {
              CouponValue value = Json.read(row.getString(1), CouponValue.class);
              return value.type() != DiscountType.TRIAL_EXTENSION && value.suits(currency)
                  ? CouponDuration.valueOf(row.getString(2))
                  : CouponDuration.ONCE;
            },
            couponId)
        .orElse(CouponDuration.ONCE);
  }

  private BillingInterval interval(String priceId) {
    return sql.first(
            "select interval_unit, interval_count from price where id = ?",
            row -> new BillingInterval(IntervalUnit.valueOf(row.getString(1)), row.getInt(2)),
            priceId)
        .orElseThrow();
  }
}
