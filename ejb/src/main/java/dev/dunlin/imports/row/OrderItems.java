package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.table.AmountParser;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The items of a row that is written as an order: lines, further charges, and a total. */
final class OrderItems {
  private static final Map<ImportField, String> CHARGES =
      new EnumMap<>(
          Map.of(
              ImportField.ADD_ONS,
              "Add-ons",
              ImportField.FEES,
              "Fees",
              ImportField.SHIPPING,
              "Shipping"));

  /** The amounts within a cell are as WooCommerce wrote them, whatever a spreadsheet has done. */
  private static final AmountParser WITHIN_CELL =
      new AmountParser(ImportOptions.DecimalSeparator.POINT, true);

  private final RowAmounts amounts;

  OrderItems(RowAmounts amounts) {
    this.amounts = amounts;
  }

  /**
   * WooCommerce's lines, such as {@code name:Tea|quantity:2|total:9.00;name:Mug|…}. Empty unless
   * each has its total.
   */
  List<ItemPart> lines(RowValues row) {
    List<ItemPart> items = row.parse(ImportField.ORDER_ITEMS, text -> lines(row, text));
    return requireNonNullElse(items, List.of());
  }

  /** Shipping and the like, which are billed beside the items in every period. */
  List<ItemPart> charges(RowValues row) {
    List<ItemPart> items = new ArrayList<>();
    CHARGES.forEach(
        (field, name) -> {
          Long atoms = amounts.unlessZero(row, field);
          if (atoms != null) {
            items.add(item(row, field, name, 1, atoms));
          }
        });
    Long shipping = amounts.minorUnits(row, ImportField.SHIPPING_ATOM);
    if (shipping != null && shipping > 0) {
      items.add(item(row, ImportField.SHIPPING_ATOM, "Shipping", 1, shipping));
    }
    return items;
  }

  /** For a row with no other price. Empty if it has no total either. */
  List<ItemPart> ofTotal(RowValues row) {
    Long total = amounts.atoms(row, ImportField.TOTAL);
    if (total == null) {
      return List.of();
    }
    Long tax = amounts.unlessZero(row, ImportField.TAX_AMOUNT);
    if (tax != null && tax > total) {
      throw row.invalid(ImportField.TAX_AMOUNT, "is more than the total");
    }
    String product = row.text(ImportField.PRODUCT);
    ItemPart item =
        item(
            row,
            ImportField.TOTAL,
            product == null ? row.value(ImportField.PLAN) : product,
            requireNonNullElse(
                amounts.count(row, ImportField.QUANTITY, 1, SubscriptionItem.MAX_QUANTITY), 1),
            total - requireNonNullElse(tax, 0L));
    if (tax == null && (row.says(ImportField.TAX_PERCENT) || row.says(ImportField.TAX_RATES))) {
      item.terms().put("tax_inclusive", true);
    }
    return List.of(item);
  }

  private List<ItemPart> lines(RowValues row, String text) {
    List<ItemPart> items = new ArrayList<>();
    for (String line : text.split(";(?=(product_id|name):)", SubscriptionItem.MAX_ITEMS)) {
      Map<String, String> parts = new HashMap<>();
      for (String part : line.split("\\|", -1)) {
        int colon = part.indexOf(':');
        parts.put(part.substring(0, Math.max(0, colon)).strip(), part.substring(colon + 1).strip());
      }
      String total = parts.getOrDefault("total", "");
      if (total.isEmpty() || total.length() > 60) {
        return List.of();
      }
      String quantity = parts.getOrDefault("quantity", "1");
      if (!quantity.matches("[1-9]\\d{0,8}")) {
        throw new IllegalArgumentException("must give each line a whole quantity of 1 or more");
      }
      String id = parts.get("product_id");
      int decimals = amounts.requireCurrency(row, ImportField.TOTAL).exponent();
      items.add(
          item(
              row,
              ImportField.ORDER_ITEMS,
              parts.getOrDefault("name", id == null ? null : "Product " + id),
              Integer.parseInt(quantity),
              WITHIN_CELL.parse(total, true, decimals)));
    }
    return items;
  }

  private ItemPart item(
      RowValues row, ImportField field, @Nullable String product, int quantity, long lineAtom) {
    int units = lineAtom % quantity == 0 ? quantity : 1;
    if (units != quantity) {
      row.warn(
          field,
          "The amount does not divide by the quantity of "
              + quantity
              + ", so it is billed as one unit.");
    }
    ImportField withCurrency = field == ImportField.ORDER_ITEMS ? ImportField.TOTAL : field;
    ObjectNode terms =
        Json.object(null)
            .put("currency", amounts.requireCurrency(row, withCurrency).code())
            .put("unit_amount_atom", lineAtom / units);
    return new ItemPart(row.column(field), null, product, units, terms);
  }
}
