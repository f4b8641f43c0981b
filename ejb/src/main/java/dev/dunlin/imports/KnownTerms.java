package dev.dunlin.imports;

import static java.util.Objects.requireNonNull;

import dev.dunlin.discount.Grant;
import dev.dunlin.imports.row.BadValue;
import dev.dunlin.imports.row.Field;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.tax.TaxRates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final Map<String, List<String>> couponIds = new HashMap<>();
  private final Map<String, List<String>> rateIds = new HashMap<>();

  KnownTerms(RowImporter use) {
    this.use = use;
  }

  /**
   * Locks the coupons, so it comes after the customers' locks. No query runs if no row has either.
   */
  void load(List<ImportRow> rows) {
    List<SubscriptionPart> parts =
        rows.stream().map(ImportRow::subscription).filter(Objects::nonNull).toList();
    List<String> coupons =
        find(
            couponIds,
            "coupon",
            "not deleted",
            Stream.concat(
                rows.stream().map(row -> row.customer().coupon()),
                parts.stream().map(SubscriptionPart::coupon)));
    use.discounts.lock(coupons);
    find(rateIds, "tax_rate", "active", parts.stream().flatMap(part -> part.taxRates().stream()));
  }

  void check(ImportRow row, CurrencyCode currency) {
    taxRateIds(row);
    String name = requireNonNull(row.subscription()).coupon();
    Grant grant = grant(row, name, currency);
    if (grant != null && !use.discounts.isForever(grant)) {
      row.warn(
          Field.COUPON,
          "The coupon's duration counts from the next invoice, whatever was used of it before.");
    }
  }

  /** With no currency it is the customer's own coupon. */
  @Nullable Grant grant(ImportRow row, @Nullable String name, @Nullable CurrencyCode currency) {
    if (name == null) {
      return null;
    }
    Field field =
        currency == null && row.subscription() != null ? Field.CUSTOMER_COUPON : Field.COUPON;
    try {
      return use.discounts.grant(only(couponIds, name, row, field, "coupon"), currency);
    } catch (Refusal refused) {
      throw row.bad(field, String.valueOf(refused.getMessage()));
    }
  }

  List<String> taxRateIds(ImportRow row) {
    List<String> ids =
        requireNonNull(row.subscription()).taxRates().stream()
            .map(name -> only(rateIds, name, row, Field.TAX_RATES, "tax rate"))
            .distinct()
            .toList();
    if (ids.size() > TaxRates.MAX_RATES) {
      throw row.bad(
          Field.TAX_RATES, "A subscription has at most " + TaxRates.MAX_RATES + " tax rates.");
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
      Map<String, List<String>> idsByName, String name, ImportRow row, Field field, String what) {
    List<String> ids = idsByName.getOrDefault(name, List.of());
    if (ids.size() != 1) {
      throw row.bad(
          field,
          ids.isEmpty()
              ? "There is no "
                  + what
                  + " "
                  + BadValue.quote(name)
                  + ". Create one with that as its name, or as imported_id in its metadata."
              : "More than one " + what + " is named " + BadValue.quote(name) + ". Give its id.");
    }
    return ids.get(0);
  }
}
