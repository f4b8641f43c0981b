package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.discount.DiscountScope;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.invoice.line.AppliedDiscount;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.line.LineDiscount;
import dev.dunlin.tax.TaxAmount;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A row's discount and tax, whose coupon and rate may be yet to be created.
 *
 * @param approved null if there is no discount, or no coupon for it yet
 * @param rates one that is yet to be created has {@link #NO_ID}, and stands alone
 */
record RowTerms(
    @Nullable CouponValue discount, @Nullable ApprovedCoupon approved, List<TaxAmount> rates) {
  static final String NO_ID = "";
  static final RowTerms NONE = new RowTerms(null, null, List.of());

  boolean lacksCoupon() {
    return discount != null && approved == null;
  }

  boolean lacksRate() {
    return rateIds().contains(NO_ID);
  }

  List<String> rateIds() {
    return rates.stream().map(TaxAmount::taxRateId).toList();
  }

  /** What a whole period costs a customer with this exemption and coupon, without usage. */
  long periodTotal(
      List<KnownPrices.Choice> prices, boolean isExempt, @Nullable CouponValue ofCustomer) {
    List<InvoiceLine> lines = new ArrayList<>();
    Map<String, BillablePrice> byLineId = new HashMap<>();
    for (KnownPrices.Choice price : prices) {
      InvoiceLine line =
          InvoiceLine.oneOff("", price.billable().inAdvance(price.item().quantity()));
      lines.add(line);
      byLineId.put(line.id(), price.billable());
    }
    Function<InvoiceLine, BillablePrice> priceOf = line -> requireNonNull(byLineId.get(line.id()));
    return InvoiceTotals.of(
            InvoiceTotals.price(
                lines,
                priceOf.andThen(
                    price ->
                        applied(discount, DiscountScope.SUBSCRIPTION, price)
                            .or(() -> applied(ofCustomer, DiscountScope.CUSTOMER, price))),
                priceOf.andThen(price -> isExempt ? List.<TaxAmount>of() : ratesOn(price))))
        .total();
  }

  private static Optional<AppliedDiscount> applied(
      @Nullable CouponValue coupon, DiscountScope scope, BillablePrice price) {
    return Optional.ofNullable(coupon)
        .filter(value -> value.isFor(price.productId()))
        .map(value -> new AppliedDiscount(new LineDiscount(NO_ID, NO_ID, "", scope), value));
  }

  private List<TaxAmount> ratesOn(BillablePrice price) {
    return price.taxInclusive() ? rates.stream().map(TaxAmount::included).toList() : rates;
  }
}
