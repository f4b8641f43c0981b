package dev.dunlin.imports.row;

import static dev.dunlin.subscription.SubscriptionItem.MAX_ITEMS;
import static dev.dunlin.subscription.SubscriptionItem.MAX_QUANTITY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.row.ImportRow.ItemPart;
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
import org.jspecify.annotations.Nullable;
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
  private final Amounts amounts;
  private final ImportOptions options;
  private final Set<String> numbers = new TreeSet<>();
  private final boolean planIsAnId;

  ItemParser(Header header, Amounts amounts, ImportOptions options) {
    this.header = header;
    this.amounts = amounts;
    this.options = options;
    this.planIsAnId = header.isStripeDashboard();
    Stream.of(Field.PRICE_ID, Field.PRICE, Field.PLAN, Field.AMOUNT, Field.AMOUNT_ATOM)
        .forEach(field -> numbers.addAll(header.of(field).keySet()));
  }

  List<ItemPart> parse(Cells row) {
    List<ItemPart> items = new ArrayList<>();
    numbers.forEach(number -> item(row, row.at(number)).ifPresent(items::add));
    if (items.isEmpty() && row.value(Field.ITEMS) != null) {
      items.addAll(listed(row));
    }
    if (items.isEmpty()) {
      Field column =
          Stream.of(Field.AMOUNT, Field.PRICE, Field.PLAN)
              .filter(header::has)
              .findFirst()
              .orElse(Field.PRICE_ID);
      throw new BadValue(
          row.column(column),
          "The row has no price. Give a price_id, or an amount, currency and interval.");
    }
    return items;
  }

  @Nullable Integer count(Cells cells, Field field, int min, int max) {
    return cells.parse(
        field,
        text -> {
          long count = amounts.read(text, cells.cell(field).isNumber(), 0);
          if (count < min || count > max) {
            throw new IllegalArgumentException("must be from " + min + " to " + max);
          }
          return (int) count;
        });
  }

  private Optional<ItemPart> item(Cells row, Cells cells) {
    String price = cells.value(Field.PRICE);
    String plan = cells.value(Field.PLAN);
    boolean priceIsAmount =
        price != null && !price.contains("_") && Amounts.Written.of(Cells.plain(price)).isPresent();
    Field amount = priceIsAmount && cells.value(Field.AMOUNT) == null ? Field.PRICE : Field.AMOUNT;
    if (priceIsAmount && amount == Field.AMOUNT) {
      throw cells.bad(
          Field.PRICE,
          "stands beside an amount. Remove the column that is not the price of one unit");
    }
    ObjectNode terms = Json.object(null);
    putAmount(row, cells, amount, terms);
    boolean hasAmount = terms.has("unit_amount_atom");
    Field id = Field.PRICE_ID;
    if (cells.value(id) == null && price != null && !priceIsAmount) {
      id = Field.PRICE;
    } else if (cells.value(id) == null
        && plan != null
        && (planIsAnId || !hasAmount || PRICE_ID.matcher(plan).matches())) {
      id = Field.PLAN;
    }
    String priceId = cells.value(id);
    if (priceId == null && !hasAmount) {
      return Optional.empty();
    }
    if (priceId != null && priceId.length() > 255) {
      throw cells.bad(id, "must have at most 255 characters");
    }
    putInterval(cells.value(Field.INTERVAL) == null ? row : cells, terms);
    String product = cells.text(Field.PRODUCT);
    if (cells.text(Field.QUANTITY) != null && cells.value(Field.QUANTITY) == null) {
      throw cells.bad(Field.QUANTITY, "is not a number");
    }
    return Optional.of(
        new ItemPart(
            cells.column(priceId == null ? amount : id),
            priceId,
            product == null && id != Field.PLAN ? plan : product,
            requireNonNullElse(count(cells, Field.QUANTITY, 1, MAX_QUANTITY), 1),
            terms));
  }

  private void putAmount(Cells row, Cells cells, Field field, ObjectNode terms) {
    Amounts.Written written =
        cells.parse(
            field,
            text ->
                Amounts.Written.of(text)
                    .orElseThrow(() -> new IllegalArgumentException("is not an amount")));
    Cells own = cells.value(Field.CURRENCY) == null ? row : cells;
    CurrencyCode stated =
        own.word(
            Field.CURRENCY,
            word -> Amounts.currency(word).orElse(null),
            "a currency's code, such as USD");
    String sign = written == null || written.sign().isEmpty() ? cells.hint(field) : written.sign();
    CurrencyCode currency =
        stated != null ? stated : Amounts.currency(sign).orElse(options.currency());
    if (currency != null) {
      terms.put("currency", currency.code());
    }
    Long atoms =
        cells.parse(
            Field.AMOUNT_ATOM,
            text -> amounts.read(text, cells.cell(Field.AMOUNT_ATOM).isNumber(), 0));
    if (written != null) {
      if (currency == null) {
        throw new BadValue(
            own.column(Field.CURRENCY),
            "The amount has no currency. Fill the column, or set the currency option.");
      }
      if (!sign.isEmpty() && !Amounts.means(sign, currency)) {
        throw cells.bad(field, "is not an amount in " + currency);
      }
      Long major =
          cells.parse(
              field,
              text ->
                  amounts.read(
                      written.figure(), cells.cell(field).isNumber(), currency.exponent()));
      if (atoms != null && !atoms.equals(major)) {
        throw cells.bad(field, "disagrees with " + cells.column(Field.AMOUNT_ATOM));
      }
      atoms = major;
    }
    if (atoms != null) {
      terms.put("unit_amount_atom", atoms);
    }
  }

  private void putInterval(Cells cells, ObjectNode terms) {
    Matcher interval =
        cells.word(
            Field.INTERVAL,
            word ->
                Optional.of(INTERVAL.matcher(INTERVAL_WORDS.getOrDefault(word, word)))
                    .filter(Matcher::matches)
                    .orElse(null),
            "day, week, month or year, or a number of them, such as 3 months");
    Integer count = count(cells, Field.INTERVAL_COUNT, 1, 3653);
    if (interval != null) {
      terms.put("billing_interval", interval.group(2));
      Integer own = interval.group(1) == null ? null : Integer.valueOf(interval.group(1));
      if (own != null && own > 1 && count != null && count > 1 && !own.equals(count)) {
        throw cells.bad(Field.INTERVAL_COUNT, "disagrees with " + cells.column(Field.INTERVAL));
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
  private static List<ItemPart> listed(Cells row) {
    JsonNode list;
    try {
      list = Json.read(requireNonNull(row.value(Field.ITEMS)), JsonNode.class);
    } catch (JacksonException | NumberFormatException malformed) {
      list = Json.object(null);
    }
    if (!list.isArray() || list.size() > MAX_ITEMS || Json.write(list).contains("\\u0000")) {
      throw row.bad(Field.ITEMS, "must be a JSON list of at most 100 items");
    }
    List<ItemPart> items = new ArrayList<>();
    for (JsonNode item : list) {
      long quantity = item.has("quantity") ? item.get("quantity").longValue(0) : 1;
      String priceId = item.path("price_id").stringValue("");
      if (quantity < 1 || quantity > MAX_QUANTITY || priceId.isEmpty() || priceId.length() > 255) {
        throw row.bad(
            Field.ITEMS,
            "must give each item a price_id, and a quantity from 1 to " + MAX_QUANTITY);
      }
      items.add(
          new ItemPart(
              row.column(Field.ITEMS),
              priceId,
              item.path("product_name").stringValue(null),
              quantity,
              item.path("price") instanceof ObjectNode terms ? terms : Json.object(null)));
    }
    return items;
  }
}
