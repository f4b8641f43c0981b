package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.row.ImportRow.CustomerPart;
import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.AmountParser;
import dev.dunlin.imports.table.DateParser;
import dev.dunlin.imports.table.Dialect;
import dev.dunlin.imports.table.FileProfile;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.PaymentTerms;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the rows of one file. */
public final class RowParser {

  private static final Set<String> ZONES = ZoneId.getAvailableZoneIds();
  private static final ZoneId UTC = ZoneId.of("UTC");

  private final Header header;
  private final ImportOptions options;
  private final ZoneId defaultZone;
  private final DateParser dates;
  private final RowAmounts amounts;
  private final ItemParser items;
  private final Instant now;
  private final boolean renewsInUtc;

  public RowParser(
      Header header,
      FileProfile profile,
      boolean commaSeparated,
      ImportOptions options,
      ZoneId accountZone,
      Instant now) {
    this.now = now;
    this.header = header;
    this.options = options;
    // WooCommerce writes its times in UTC, and does not say so.
    this.defaultZone =
        requireNonNullElse(
            options.timeZone(), header.dialect() == Dialect.WOOCOMMERCE ? UTC : accountZone);
    this.dates = new DateParser(profile.dateOrder(), header.dialect() == Dialect.RECURLY);
    this.amounts =
        new RowAmounts(
            new AmountParser(profile.decimalSeparator(), commaSeparated), options.currency());
    this.items = new ItemParser(header, amounts);
    this.renewsInUtc = header.isFromStripe() || header.dialect() == Dialect.RECURLY;
  }

  /** Throws {@link InvalidRowException} for the first value that cannot be read. */
  public ImportRow parse(SheetRow sheetRow) {
    return parse(List.of(sheetRow));
  }

  /** For the rows of one subscription, which each have an item. */
  ImportRow parse(List<SheetRow> group) {
    group.forEach(this::refuseStrayCells);
    List<SheetRow> rows = RowGroups.completed(header, group);
    SheetRow first = rows.get(0);
    RowValues values = new RowValues(header, first);
    ZoneId zone = values.parse(ImportField.TIME_ZONE, RowParser::zone);
    boolean isCustomer = options.kind() == ImportKind.CUSTOMERS;
    CustomerPart customer = CustomerParser.parse(values, zone, isCustomer);
    SubscriptionPart part = isCustomer ? null : subscription(values, rows, zone);
    if (part == null || part.isRunning()) {
      RowWarnings.ofKnownColumns(values);
    }
    return new ImportRow(
        rows.stream().map(SheetRow::number).toList(), header, customer, part, values.warnings());
  }

  private void refuseStrayCells(SheetRow row) {
    for (int i = header.names().size(); i < row.cells().size(); i++) {
      if (!row.cell(i).isEmpty()) {
        throw new InvalidRowException(
            "column " + (i + 1),
            InvalidRowException.quote(row.cell(i).text())
                + " has no header. A value that holds the separator must be in quotation marks.");
      }
    }
  }

  private SubscriptionPart subscription(
      RowValues values, List<SheetRow> rows, @Nullable ZoneId ownZone) {
    ZoneId zone = requireNonNullElse(ownZone, defaultZone);
    RowStanding standing = new RowStanding(values, dates, zone, now);
    String description = values.text(ImportField.DESCRIPTION);
    if (description != null && description.length() > 2000) {
      throw values.invalid(ImportField.DESCRIPTION, "must have at most 2000 characters");
    }
    List<ItemPart> all = new ArrayList<>();
    StatedAmounts stated = StatedAmounts.NONE;
    if (standing.isRunning()) {
      all.addAll(items.parse(values));
      rows.stream().skip(1).forEach(row -> all.addAll(furtherItems(values, row)));
      stated = amounts.stated(values);
      RowWarnings.ofUnreadColumns(values, rows.get(0), standing.isEnding());
    }
    return new SubscriptionPart(
        values.id(ImportField.SUBSCRIPTION_ID),
        standing.status,
        all,
        standing.times,
        (renewsInUtc || isToolkitRow(values)) && ownZone == null
            ? List.of(UTC, zone)
            : List.of(zone, UTC),
        standing.cancelsAtPeriodEnd,
        standing.pausesAtPeriodEnd,
        paymentTerms(values),
        term(values, standing),
        values.value(ImportField.COUPON),
        taxRates(values),
        stated,
        description,
        values.metadata());
  }

  /** An error is reported on a subscription's first row, so it says where to look. */
  private List<ItemPart> furtherItems(RowValues first, SheetRow row) {
    try {
      return items.parse(first.forRow(row));
    } catch (InvalidRowException invalid) {
      throw new InvalidRowException(
          invalid.column(), "On row " + row.number() + ": " + invalid.explanation());
    }
  }

  private PaymentTerms paymentTerms(RowValues values) {
    CollectionMethod method =
        values.keyword(
            ImportField.COLLECTION_METHOD,
            RowParser::collectionMethod,
            "charge_automatically, send_invoice or merchant_driven");
    return PaymentTerms.of(
        method == null && values.isTrue(ImportField.MANUAL_RENEWAL)
            ? CollectionMethod.SEND_INVOICE
            : method,
        amounts.count(values, ImportField.NET_DAYS, 0, 365),
        null);
  }

  private ImportRow.@Nullable Term term(RowValues values, RowStanding standing) {
    Integer total = amounts.count(values, ImportField.TOTAL_CYCLES, 1, 10_000);
    Integer left = amounts.count(values, ImportField.REMAINING_CYCLES, 0, 10_000);
    boolean renews = values.isTrue(ImportField.AUTO_RENEW) || values.isTrue(ImportField.RENEWS);
    if (header.dialect() == Dialect.RECURLY && left != null) {
      // Recurly gives every subscription a term, and does not count a period that it has billed.
      renews = !values.isFalse(ImportField.RENEWS);
      if (renews && requireNonNullElse(total, 1) == 1) {
        return null;
      }
      left += standing.isUnbilled() ? 0 : 1;
    }
    if (total != null && left == null && standing.isRunning()) {
      throw new InvalidRowException(
          values.column(ImportField.TOTAL_CYCLES),
          "A fixed term also needs remaining_billing_cycles, which counts the running one.");
    }
    return left == null ? null : new ImportRow.Term(total, left, renews);
  }

  /** Stripe's periods follow UTC, and its toolkit's files are told by their Unix times. */
  private static boolean isToolkitRow(RowValues values) {
    return values.cell(ImportField.START_DATE).text().matches("\\d{10}");
  }

  private static List<String> taxRates(RowValues values) {
    String list =
        requireNonNullElse(values.value(ImportField.TAX_RATES), "").replaceAll("^\\[|]$|\"", "");
    return Arrays.stream(list.split("[,;]"))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private static ZoneId zone(String name) {
    return ZoneId.of(
        ZONES.contains(name)
            ? name
            : ZONES.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException("is not a time zone, such as Europe/Paris")));
  }

  private static @Nullable CollectionMethod collectionMethod(String word) {
    return switch (word) {
      case "chargeautomatically", "automatic" -> CollectionMethod.CHARGE_AUTOMATICALLY;
      case "sendinvoice", "manual" -> CollectionMethod.SEND_INVOICE;
      case "merchantdriven" -> CollectionMethod.MERCHANT_DRIVEN;
      default -> null;
    };
  }
}
