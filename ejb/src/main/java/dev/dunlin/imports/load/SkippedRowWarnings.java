package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponDuration;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.imports.load.Neighbours.Existing;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.StatedAmounts;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.tax.TaxAmount;
import dev.dunlin.tax.TaxRate;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns where Dunlin bills a skipped row's subscription otherwise than the row says. */
final class SkippedRowWarnings {
  private final RowImporter use;
  private final RowImporter.Session session;
  private final Neighbours neighbours;

  /** At most two queries. It comes after the coupons' locks. */
  SkippedRowWarnings(RowImporter use, RowImporter.Session session, Neighbours neighbours) {
    this.use = use;
    this.session = session;
    this.neighbours = neighbours;
    use.entities.all(
        Coupon.class,
        neighbours.all().stream()
            .map(Existing::couponId)
            .filter(Objects::nonNull)
            .distinct()
            .toList());
    use.entities.all(
        TaxRate.class,
        neighbours.all().stream().flatMap(one -> one.taxRateIds().stream()).distinct().toList());
  }

  /** For a row that is a subscription that the account has. */
  void ofDifferences(RowOutcome outcome, String subscriptionId) {
    Existing existing = neighbours.get(subscriptionId);
    if (existing == null || existing.status().hasEnded()) {
      return;
    }
    compareItems(outcome, existing);
    compareDiscount(outcome, existing);
    compareTax(outcome.row, existing);
    // Any difference so far would explain another total.
    if (outcome.row.warnings().isEmpty()) {
      compareTotal(outcome, existing);
    }
    if (requireNonNull(outcome.row.subscription()).stops() && !existing.stops()) {
      warnStillBilled(outcome.row, existing);
    }
  }

  /** For a row that has ended, which an earlier import may have taken while it was running. */
  void ifStillBilled(RowOutcome outcome) {
    SubscriptionPart part = requireNonNull(outcome.row.subscription());
    neighbours
        .around(outcome)
        .filter(
            existing ->
                session.subscriptions().isUnmet(existing)
                    && existing.isImported()
                    && !existing.status().hasEnded()
                    && !existing.stops())
        .filter(existing -> neighbours.tie(outcome, existing) != Likeness.Tie.STRANGER)
        .filter(
            existing ->
                part.id() == null
                    || existing.sourceId() == null
                    || part.id().equals(existing.sourceId()))
        .findFirst()
        .ifPresent(existing -> warnStillBilled(outcome.row, existing));
  }

  private static void compareItems(RowOutcome outcome, Existing existing) {
    Set<String> own =
        outcome.prices.stream()
            .map(price -> price.id() + " " + price.item().quantity())
            .collect(Collectors.toSet());
    Set<String> billed =
        existing.items().stream()
            .map(item -> item.priceId() + " " + item.quantity())
            .collect(Collectors.toSet());
    if (!own.equals(billed) || outcome.prices.size() != existing.items().size()) {
      warn(outcome.row, ImportField.SUBSCRIPTION_ID, existing, "other prices or quantities");
      return;
    }
    outcome.prices.stream()
        .filter(KnownPrices.Choice::differsInTax)
        .findFirst()
        .ifPresent(
            price ->
                warn(
                    outcome.row,
                    ImportField.TAX_INCLUSIVE,
                    existing,
                    "a price that " + price.taxWords()));
  }

  private void compareTotal(RowOutcome outcome, Existing existing) {
    Long stated = requireNonNull(outcome.row.subscription()).stated().totalAtom();
    if (stated == null) {
      return;
    }
    Coupon coupon = couponOf(existing);
    RowTerms terms =
        new RowTerms(
            coupon == null ? null : coupon.value(),
            null,
            session.terms().rates(existing.taxRateIds()));
    long own =
        session.terms().periodTotal(outcome.prices, terms, requireNonNull(outcome.customer).terms);
    if (own != stated) {
      warn(
          outcome.row,
          ImportField.TOTAL,
          existing,
          "a total of " + outcome.prices.get(0).currency().format(own));
    }
  }

  private @Nullable Coupon couponOf(Existing existing) {
    String id = existing.couponId();
    return id == null ? null : use.entities.referred(Coupon.class, id);
  }

  private void compareDiscount(RowOutcome outcome, Existing existing) {
    ImportRow row = outcome.row;
    SubscriptionPart part = requireNonNull(row.subscription());
    Coupon coupon = couponOf(existing);
    CouponValue stated = StatedTerms.discount(part.stated(), outcome.prices.get(0).currency());
    ImportField field;
    boolean isSame;
    if (part.coupon() != null) {
      field = ImportField.COUPON;
      isSame = session.terms().isCoupon(part.coupon(), existing.couponId());
    } else if (stated != null) {
      field = stated.percentOff() == null ? ImportField.AMOUNT_OFF : ImportField.PERCENT_OFF;
      isSame = coupon != null && givesForever(coupon, stated);
    } else {
      field = firstColumn(row, ImportField.COUPON, ImportField.PERCENT_OFF, ImportField.AMOUNT_OFF);
      isSame = coupon == null;
    }
    if (field != null && !isSame) {
      warn(
          row,
          field,
          existing,
          coupon == null
              ? "no discount"
              : "the coupon " + InvalidRowException.quote(coupon.name()));
    }
  }

  private void compareTax(ImportRow row, Existing existing) {
    SubscriptionPart part = requireNonNull(row.subscription());
    StatedAmounts stated = part.stated();
    List<TaxAmount> rates = session.terms().rates(existing.taxRateIds());
    BigDecimal onTop =
        rates.size() == 1 && !rates.get(0).inclusive() ? rates.get(0).percent() : null;
    ImportField field;
    boolean isSame;
    if (!part.taxRates().isEmpty()) {
      field = ImportField.TAX_RATES;
      isSame = session.terms().areRates(part.taxRates(), existing.taxRateIds());
    } else if (stated.taxPercent() != null) {
      field = ImportField.TAX_PERCENT;
      isSame = isSame(stated.taxPercent(), onTop);
    } else if (stated.taxAtom() != null) {
      field = ImportField.TAX_AMOUNT;
      isSame = onTop != null && stated.isTaxAt(onTop);
    } else {
      field = firstColumn(row, ImportField.TAX_RATES, ImportField.TAX_PERCENT);
      if (field == null && stated.totalAtom() != null) {
        field = firstColumn(row, ImportField.TAX_AMOUNT);
      }
      isSame = rates.isEmpty();
    }
    if (field != null && !isSame) {
      String percents =
          rates.stream()
              .map(rate -> rate.percent().toPlainString() + "%")
              .collect(Collectors.joining(" and "));
      warn(row, field, existing, (rates.isEmpty() ? "no" : percents) + " tax");
    }
  }

  private static boolean givesForever(Coupon coupon, CouponValue stated) {
    CouponValue value = coupon.value();
    return coupon.duration() == CouponDuration.FOREVER
        && isSame(stated.percentOff(), value.percentOff())
        && Objects.equals(stated.amountOffAtom(), value.amountOffAtom());
  }

  private static boolean isSame(@Nullable BigDecimal one, @Nullable BigDecimal other) {
    return one == null ? other == null : other != null && one.compareTo(other) == 0;
  }

  /** An empty value means none, but a file without the column says nothing. */
  private static @Nullable ImportField firstColumn(ImportRow row, ImportField... fields) {
    return Stream.of(fields).filter(row.header()::has).findFirst().orElse(null);
  }

  private static void warn(ImportRow row, ImportField field, Existing existing, String itsOwn) {
    row.warn(
        field,
        "It exists already as %s, with %s. An import changes no subscription."
            .formatted(existing.id(), itsOwn));
  }

  private static void warnStillBilled(ImportRow row, Existing existing) {
    row.warn(
        ImportField.STATUS,
        "The row has ended or stops, but Dunlin goes on billing the customer's subscription "
            + existing.id()
            + ". If that is the same one, cancel or pause it.");
  }
}
