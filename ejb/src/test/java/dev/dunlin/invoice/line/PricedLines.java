package dev.dunlin.invoice.line;

import dev.dunlin.discount.DiscountScope;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.tax.TaxAmount;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Prices lines by the calculator, for tests in any package. */
public final class PricedLines {
  private PricedLines() {}

  public static CouponValue percentOff(String percent) {
    return new CouponValue(new BigDecimal(percent), null, null, null, List.of());
  }

  public static CouponValue amountOff(long atoms) {
    return new CouponValue(null, atoms, new CurrencyCode("USD"), null, List.of());
  }

  public static TaxAmount rate(String name, String percent, boolean inclusive) {
    return new TaxAmount("txr_" + name, name, new BigDecimal(percent), inclusive, 0, 0);
  }

  public static List<InvoiceLine> of(
      @Nullable CouponValue value, List<TaxAmount> rates, long... amounts) {
    return price(
        Arrays.stream(amounts).mapToObj(amount -> InvoiceLine.oneOff("Item", amount)).toList(),
        value,
        line -> rates);
  }

  public static List<InvoiceLine> price(
      List<InvoiceLine> lines,
      @Nullable CouponValue value,
      Function<InvoiceLine, List<TaxAmount>> rates) {
    LineDiscount discount = new LineDiscount("di_1", "cpn_1", "Spring sale", DiscountScope.INVOICE);
    return InvoiceTotals.price(
        lines,
        line -> Optional.ofNullable(value).map(gives -> new AppliedDiscount(discount, gives)),
        rates);
  }
}
