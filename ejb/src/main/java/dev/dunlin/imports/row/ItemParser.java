package dev.dunlin.imports.row;

import static dev.dunlin.subscription.plan.SubscriptionItem.MAX_ITEMS;
import static dev.dunlin.subscription.plan.SubscriptionItem.MAX_QUANTITY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.table.AmountParser;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a row's prices and quantities: from its own columns, numbered ones, or a JSON list. */
final class ItemParser {
  private static final Pattern PRICE_ID = Pattern.compile("(price|plan)_\\w+");
  private static final Pattern INTERVAL =
      Pattern.compile("(?:every|per|/)?([1-9]\\d{0,3})?(day|week|month|year)s?");
  private static final Map<String, String> INTERVAL_WORDS =
      Map.ofEntries(
          Map.entry("daily", "day"),
          Map.entry("weekly", "1week"),
          Map.entry("fortnightly", "2week"),
          Map.entry("monthly", "1month"),
          Map.entry("mo", "month"),
          Map.entry("quarterly", "3month"),
          Map.entry("quarter", "3month"),
          Map.entry("semiannual", "6month"),
          Map.entry("semiannually", "6month"),
          Map.entry("halfyearly", "6month"),
          Map.entry("yearly", "1year"),
          Map.entry("annual", "1year"),
          Map.entry("annually", "1year"),
          Map.entry("yr", "year"));

  private final Header header;
  private final RowAmounts amounts;
  private final OrderItems order;
  private final Set<String> numbers = new TreeSet<>();
  private final boolean planIsAnId;

  ItemParser(Header header, RowAmounts amounts) {
    this.header = header;
    this.amounts = amounts;
    this.order = new OrderItems(amounts);
    this.planIsAnId = header.isStripeDashboard();
    Stream.of(
            ImportField.PRICE_ID,
            ImportField.PRICE,
            ImportField.PLAN,
            ImportField.AMOUNT,
            ImportField.AMOUNT_ATOM)
        .forEach(field -> numbers.addAll(header.of(field).keySet()));
  }

  List<ItemPart> parse(RowValues row) {
    List<ItemPart> items = new ArrayList<>();
    numbers.forEach(number -> item(row, row.forKey(number)).ifPresent(items::add));
    if (items.isEmpty() && row.value(ImportField.ITEMS) != null) {
      items.addAll(listed(row));
    }
    List<ItemPart> ordered = new ArrayList<>(items.isEmpty() ? order.lines(row) : List.of());
    ordered.addAll(items.isEmpty() && ordered.isEmpty() ? order.ofTotal(row) : order.charges(row));
    for (ItemPart item : ordered) {
      putInterval(row, item.terms());
      if (row.isTrue(ImportField.TAX_INCLUSIVE)) {
        item.terms().put("tax_inclusive", true);
      }
    }
    items.addAll(ordered);
    if (items.isEmpty()) {
      ImportField column =
          Stream.of(ImportField.AMOUNT, ImportField.PRICE, ImportField.PLAN)
              .filter(header::has)
              .findFirst()
              .orElse(ImportField.PRICE_ID);
      throw new InvalidRowException(
          row.column(column),
          "The row has no price. Give a price_id, or an amount, currency and interval.");
    }
    return items;
  }

  private Optional<ItemPart> item(RowValues row, RowValues values) {
    String price = values.value(ImportField.PRICE);
    String plan = values.value(ImportField.PLAN);
    boolean priceIsAmount =
        price != null
            && !price.contains("_")
            && AmountParser.WrittenAmount.of(RowValues.normalize(price)).isPresent();
    ImportField amount =
        priceIsAmount && values.value(ImportField.AMOUNT) == null
            ? ImportField.PRICE
            : ImportField.AMOUNT;
    if (priceIsAmount && amount == ImportField.AMOUNT) {
      throw values.invalid(
          ImportField.PRICE,
          "stands beside an amount. Remove the column that is not the price of one unit");
    }
    ObjectNode terms = Json.object(null);
    putAmount(values, amount, terms);
    boolean hasAmount = terms.has("unit_amount_atom");
    ImportField id = ImportField.PRICE_ID;
    if (values.value(id) == null && price != null && !priceIsAmount) {
      id = ImportField.PRICE;
    } else if (values.value(id) == null
        && plan != null
        && (planIsAnId
            || !(hasAmount || row.value(ImportField.TOTAL) != null)
            || PRICE_ID.matcher(plan).matches())) {
      id = ImportField.PLAN;
    }
    String priceId = values.value(id);
    if (priceId == null && !hasAmount) {
      return Optional.empty();
    }
    if (priceId != null && priceId.length() > 255) {
      throw values.invalid(id, "must have at most 255 characters");
    }
    putInterval(values.value(ImportField.INTERVAL) == null ? row : values, terms);
    String product = values.text(ImportField.PRODUCT);
    if (values.text(ImportField.QUANTITY) != null && values.value(ImportField.QUANTITY) == null) {
      throw values.invalid(ImportField.QUANTITY, "is not a number");
    }
    return Optional.of(
        new ItemPart(
            values.column(priceId == null ? amount : id),
            priceId,
            product == null && id != ImportField.PLAN ? plan : product,
            requireNonNullElse(amounts.count(values, ImportField.QUANTITY, 1, MAX_QUANTITY), 1),
            terms));
  }

  private void putAmount(RowValues values, ImportField field, ObjectNode terms) {
    Long major = amounts.atoms(values, field);
    Long minor = amounts.minorUnits(values, ImportField.AMOUNT_ATOM);
    if (major != null && minor != null && !major.equals(minor)) {
      throw values.invalid(field, "disagrees with " + values.column(ImportField.AMOUNT_ATOM));
    }
    Long atoms = major == null ? minor : major;
    CurrencyCode currency =
        atoms == null ? amounts.statedCurrency(values) : amounts.currency(values, field);
    if (currency != null) {
      terms.put("currency", currency.code());
    }
    if (atoms != null) {
      terms.put("unit_amount_atom", atoms);
    }
    if (values.value(ImportField.TAX_INCLUSIVE) != null) {
      terms.put("tax_inclusive", values.isTrue(ImportField.TAX_INCLUSIVE));
    }
  }

  private void putInterval(RowValues values, ObjectNode terms) {
    Matcher interval =
        values.keyword(
            ImportField.INTERVAL,
            word ->
                Optional.of(INTERVAL.matcher(INTERVAL_WORDS.getOrDefault(word, word)))
                    .filter(Matcher::matches)
                    .orElse(null),
            "day, week, month or year, or a number of them, such as 3 months");
    Integer count = amounts.count(values, ImportField.INTERVAL_COUNT, 1, 3653);
    if (interval != null) {
      terms.put("billing_interval", interval.group(2));
      Integer own = interval.group(1) == null ? null : Integer.valueOf(interval.group(1));
      if (own != null && own > 1 && count != null && count > 1 && !own.equals(count)) {
        throw values.invalid(
            ImportField.INTERVAL_COUNT, "disagrees with " + values.column(ImportField.INTERVAL));
      }
      if (own != null) {
        count = Math.max(own, requireNonNullElse(count, 1));
      }
    }
    if (count != null) {
      terms.put("billing_interval_count", count);
    }
  }

  /** As Dunlin's export writes them. */
  private static List<ItemPart> listed(RowValues row) {
    JsonNode list;
    try {
      list = Json.read(requireNonNull(row.value(ImportField.ITEMS)), JsonNode.class);
    } catch (JacksonException | NumberFormatException malformed) {
      list = Json.object(null);
    }
    if (!list.isArray() || list.size() > MAX_ITEMS || Json.write(list).contains("\\u0000")) {
      throw row.invalid(ImportField.ITEMS, "must be a JSON list of at most 100 items");
    }
    List<ItemPart> items = new ArrayList<>();
    for (JsonNode item : list) {
      long quantity = item.has("quantity") ? item.get("quantity").longValue(0) : 1;
      String priceId = item.path("price_id").stringValue("");
      if (quantity < 1 || quantity > MAX_QUANTITY || priceId.isEmpty() || priceId.length() > 255) {
        throw row.invalid(
            ImportField.ITEMS,
            "must give each item a price_id, and a quantity from 1 to " + MAX_QUANTITY);
      }
      items.add(
          new ItemPart(
              row.column(ImportField.ITEMS),
              priceId,
              item.path("product_name").stringValue(null),
              quantity,
              item.path("price") instanceof ObjectNode terms ? terms : Json.object(null)));
    }
    return items;
  }
}
