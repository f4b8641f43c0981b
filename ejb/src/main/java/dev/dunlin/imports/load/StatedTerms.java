package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.discount.coupon.NewCoupon;
import dev.dunlin.imports.result.ImportedObjects;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.StatedAmounts;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.tax.NewTaxRate;
import dev.dunlin.tax.TaxRate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Finds or creates the coupon and the tax rate of a row that gives only their numbers. */
final class StatedTerms {
  private record Rate(String id, String name, BigDecimal percent) {}

  private static final String TAX = "Tax";
  private static final int MAX_RATES = 5000;

  private final RowImporter use;
  private @Nullable List<Rate> rates;
  private int createdCoupons;
  private int createdRates;

  StatedTerms(RowImporter use) {
    this.use = use;
  }

  ImportedObjects created() {
    return new ImportedObjects(0, 0, 0, 0, 0, createdCoupons, createdRates);
  }

  /** The {@code imported_id} of the coupon for these numbers. Null if there is no discount. */
  static @Nullable String couponKey(StatedAmounts stated, CurrencyCode currency) {
    if (stated.percentOff() != null) {
      return stated.percentOff() + "% off, forever";
    }
    return stated.amountOffAtom() == null
        ? null
        : currency.format(stated.amountOffAtom()) + " off, forever";
  }

  /** What that coupon gives. */
  static @Nullable CouponValue discount(StatedAmounts stated, CurrencyCode currency) {
    if (stated.percentOff() != null) {
      return new CouponValue(stated.percentOff(), null, null, null, List.of());
    }
    return stated.amountOffAtom() == null
        ? null
        : new CouponValue(null, stated.amountOffAtom(), currency, null, List.of());
  }

  String createCoupon(ImportRow row, String key, CurrencyCode currency) {
    StatedAmounts stated = requireNonNull(row.subscription()).stated();
    ObjectNode body =
        Json.object(null).put("name", key.replace(", forever", "")).put("duration", "forever");
    body.putObject("metadata").put("imported_id", key);
    if (stated.percentOff() == null) {
      body.put("amount_off_atom", stated.amountOffAtom()).put("currency", currency.code());
    } else {
      body.put("percent_off", stated.percentOff());
    }
    createdCoupons++;
    return use.coupons.create(use.binder.bind(new Input(body, false), NewCoupon.class)).id();
  }

  /** The percentage that the row states, or that its tax amount comes to. */
  @Nullable BigDecimal taxPercent(ImportRow row) {
    StatedAmounts stated = requireNonNull(row.subscription()).stated();
    if (stated.taxPercent() != null || stated.taxAtom() == null) {
      return stated.taxPercent();
    }
    return stated
        .impliedTaxPercent(rates().stream().map(Rate::percent).toList())
        .orElseThrow(
            () ->
                row.invalid(
                    ImportField.TAX_AMOUNT,
                    "The amount does not show which tax rate it is. Create that rate, or add a tax_percent column."));
  }

  /** The account's only rate of that percentage, or else one that is just named "Tax". */
  Optional<String> rateId(BigDecimal percent) {
    List<Rate> same =
        rates().stream().filter(rate -> rate.percent().compareTo(percent) == 0).toList();
    return same.stream()
        .filter(rate -> same.size() == 1 || rate.name().equals(TAX))
        .map(Rate::id)
        .findFirst();
  }

  String createRate(BigDecimal percent) {
    createdRates++;
    String id = use.taxRates.create(new NewTaxRate(TAX, percent, false, null, null)).id();
    rates().add(new Rate(id, TAX, percent));
    return id;
  }

  /** Those that are added on top of a price. One query, and none if no row needs them. */
  private List<Rate> rates() {
    if (rates == null) {
      use.sql.flushEntitiesIfAny(TaxRate.class);
      rates =
          new ArrayList<>(
              use.sql.list(
                  "select id, name, percent from tax_rate where account_id = ? and active and not inclusive order by id limit ?",
                  row ->
                      new Rate(
                          row.getString(1), row.getString(2), new BigDecimal(row.getString(3))),
                  UnitOfWork.current().accountId(),
                  MAX_RATES));
    }
    return rates;
  }
}
