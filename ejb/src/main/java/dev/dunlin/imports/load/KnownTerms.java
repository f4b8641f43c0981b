package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.imports.result.ImportedObjects;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.money.Percents;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.tax.TaxAmount;
import dev.dunlin.tax.TaxRate;
import dev.dunlin.tax.TaxRateService;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the coupons and tax rates that rows name. One that is missing is an error, since it changes
 * what is billed.
 */
final class KnownTerms {
  private static final String NAMED =
      """
      select wanted, id from unnest(?::text[]) wanted, %s
      where account_id = ? and %s
        and (id = wanted or lower(name) = lower(wanted) or metadata::json ->> 'imported_id' = wanted)
      """;

  private final RowImporter use;
  private final StatedTerms stated;
  private final Map<String, List<String>> couponIds = new HashMap<>();
  private final Map<String, List<String>> rateIds = new HashMap<>();

  KnownTerms(RowImporter use) {
    this.use = use;
    this.stated = new StatedTerms(use);
  }

  ImportedObjects created() {
    return stated.created();
  }

  /**
   * Locks the coupons, so it comes after the customers' locks. No query runs if no row has either.
   */
  void load(List<RowOutcome> outcomes) {
    List<ImportRow> rows = outcomes.stream().map(outcome -> outcome.row).toList();
    List<SubscriptionPart> parts =
        rows.stream().map(ImportRow::subscription).filter(Objects::nonNull).toList();
    List<String> coupons =
        find(
            couponIds,
            "coupon",
            "not deleted",
            Stream.concat(
                rows.stream().map(row -> row.customer().coupon()),
                outcomes.stream()
                    .filter(outcome -> !outcome.prices.isEmpty())
                    .map(KnownTerms::couponName)));
    use.discounts.lock(coupons);
    find(rateIds, "tax_rate", "active", parts.stream().flatMap(part -> part.taxRates().stream()));
  }

  /** Stores nothing. */
  RowTerms choose(RowOutcome outcome) {
    ImportRow row = outcome.row;
    SubscriptionPart part = requireNonNull(row.subscription());
    CurrencyCode currency = outcome.prices.get(0).currency();
    List<TaxAmount> rates = rates(row);
    CouponValue given =
        part.coupon() == null ? StatedTerms.discount(part.stated(), currency) : null;
    String name = couponName(outcome);
    if (given != null) {
      row.warn(
          given.percentOff() == null ? ImportField.AMOUNT_OFF : ImportField.PERCENT_OFF,
          "The discount is taken off every invoice. If it is to end, give a coupon instead.");
    }
    if (given != null && !couponIds.containsKey(name)) {
      if (given.percentOff() != null && !Percents.isWithin(given.percentOff(), 1, 100)) {
        throw row.invalid(ImportField.PERCENT_OFF, "A discount must be at least 1%.");
      }
      return new RowTerms(given, null, rates);
    }
    ApprovedCoupon approved = grant(row, name, currency);
    if (approved != null && !use.discounts.isForever(approved)) {
      row.warn(
          ImportField.COUPON,
          "The coupon's duration counts from the next invoice, whatever was used of it before.");
    }
    return new RowTerms(approved == null ? null : approved.coupon().value(), approved, rates);
  }

  /** Creates the coupon and the tax rate that the row gives only as numbers. */
  RowTerms createIfMissing(RowOutcome outcome) {
    RowTerms terms = outcome.terms;
    ApprovedCoupon approved = terms.approved();
    if (terms.lacksCoupon()) {
      String name = requireNonNull(couponName(outcome));
      CurrencyCode currency = outcome.prices.get(0).currency();
      couponIds.put(name, List.of(stated.createCoupon(outcome.row, name, currency)));
      approved = grant(outcome.row, name, currency);
    }
    return new RowTerms(
        terms.discount(),
        approved,
        terms.lacksRate()
            ? rates(List.of(stated.createRate(terms.rates().get(0).percent())))
            : terms.rates());
  }

  /** What a whole period of these prices costs the customer, without usage. */
  long periodTotal(List<KnownPrices.Choice> prices, RowTerms terms, CustomerTerms customer) {
    CouponValue ofCustomer =
        Optional.ofNullable(customer.couponId())
            .map(id -> use.entities.referred(Coupon.class, id).value())
            .filter(value -> value.suits(prices.get(0).currency()))
            .orElse(null);
    return terms.periodTotal(prices, customer.isExempt(), ofCustomer);
  }

  /** Whether a name in the batch means this coupon. */
  boolean isCoupon(String name, @Nullable String id) {
    return id != null && couponIds.getOrDefault(name, List.of()).contains(id);
  }

  /** Whether names in the batch mean these rates, and no others. */
  boolean areRates(List<String> names, List<String> ids) {
    return names.stream()
        .map(
            name ->
                rateIds.getOrDefault(name, List.of()).stream()
                    .filter(ids::contains)
                    .findFirst()
                    .orElse(name))
        .collect(Collectors.toSet())
        .equals(Set.copyOf(ids));
  }

  List<TaxAmount> rates(List<String> ids) {
    return ids.stream().map(id -> use.entities.referred(TaxRate.class, id).onLine(false)).toList();
  }

  /** The subscription's own. A coupon that the row names wins over numbers. */
  static @Nullable String couponName(RowOutcome outcome) {
    SubscriptionPart part = requireNonNull(outcome.row.subscription());
    return part.coupon() != null
        ? part.coupon()
        : StatedTerms.couponKey(part.stated(), outcome.prices.get(0).currency());
  }

  /** With no currency it is the customer's own coupon. */
  @Nullable ApprovedCoupon grant(
      ImportRow row, @Nullable String name, @Nullable CurrencyCode currency) {
    if (name == null) {
      return null;
    }
    ImportField field =
        currency == null && row.subscription() != null
            ? ImportField.CUSTOMER_COUPON
            : ImportField.COUPON;
    try {
      return use.discounts.approve(only(couponIds, name, row, field, "coupon"), currency);
    } catch (Refusal refused) {
      throw row.invalid(field, String.valueOf(refused.getMessage()));
    }
  }

  /** Rates that the row names win over numbers. */
  private List<TaxAmount> rates(ImportRow row) {
    List<String> named = namedRateIds(row);
    BigDecimal percent = named.isEmpty() ? stated.taxPercent(row) : null;
    if (percent == null) {
      return rates(named);
    }
    return stated
        .rateId(percent)
        .map(id -> rates(List.of(id)))
        .orElseGet(() -> List.of(new TaxAmount(RowTerms.NO_ID, "", percent, false, 0, 0)));
  }

  private List<String> namedRateIds(ImportRow row) {
    List<String> ids =
        requireNonNull(row.subscription()).taxRates().stream()
            .map(name -> only(rateIds, name, row, ImportField.TAX_RATES, "tax rate"))
            .distinct()
            .toList();
    if (ids.size() > TaxRateService.MAX_RATES) {
      throw row.invalid(
          ImportField.TAX_RATES,
          "A subscription has at most " + TaxRateService.MAX_RATES + " tax rates.");
    }
    return ids;
  }

  private List<String> find(
      Map<String, List<String>> idsByName,
      String table,
      String condition,
      Stream<@Nullable String> names) {
    List<String> wanted = names.filter(Objects::nonNull).distinct().toList();
    idsByName.clear();
    if (!wanted.isEmpty()) {
      use.sql
          .list(
              NAMED.formatted(table, condition),
              row -> Map.entry(row.getString(1), row.getString(2)),
              wanted,
              UnitOfWork.current().accountId())
          .forEach(
              found ->
                  idsByName
                      .computeIfAbsent(found.getKey(), absent -> new ArrayList<>())
                      .add(found.getValue()));
    }
    return idsByName.values().stream().flatMap(List::stream).distinct().toList();
  }

  private static String only(
      Map<String, List<String>> idsByName,
      String name,
      ImportRow row,
      ImportField field,
      String what) {
    List<String> ids = idsByName.getOrDefault(name, List.of());
    if (ids.size() != 1) {
      throw row.invalid(
          field,
          ids.isEmpty()
              ? "There is no "
                  + what
                  + " "
                  + InvalidRowException.quote(name)
                  + ". Create one with that as its name, or as imported_id in its metadata."
                  + (name.endsWith("%")
                      ? " If the column holds percentages, map it to "
                          + (field == ImportField.TAX_RATES ? "tax_percent." : "discount_percent.")
                      : "")
              : "More than one "
                  + what
                  + " is named "
                  + InvalidRowException.quote(name)
                  + ". Give its id.");
    }
    return ids.get(0);
  }
}
