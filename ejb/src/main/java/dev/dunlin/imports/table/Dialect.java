package dev.dunlin.imports.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A system whose export gives some names a meaning of its own. Its headings give it away. */
public enum Dialect {
  PLAIN(Map.of(), Set.of()),
  WOOCOMMERCE(
      Map.of(
          "billinginterval", ImportField.INTERVAL_COUNT,
          "ordershipping", ImportField.SHIPPING,
          "feetotal", ImportField.FEES),
      Set.of(
          "ordershippingtax",
          "feetaxtotal",
          "taxitems",
          "cartdiscount",
          "cartdiscounttax",
          "couponitems")),
  RECURLY(
      Map.of(
          "uuid", ImportField.SUBSCRIPTION_ID,
          "accountcode", ImportField.EXTERNAL_ID,
          "state", ImportField.STATUS,
          "activatedat", ImportField.START_DATE,
          "addonamount", ImportField.ADD_ONS,
          "shippingamountincents", ImportField.SHIPPING_ATOM,
          "netterms", ImportField.NET_DAYS,
          "currentrampid", ImportField.SCHEDULE),
      Set.of("currenttermendsat"));

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<String, ImportField> fields;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> implied;

  Dialect(Map<String, ImportField> fields, Set<String> implied) {
    this.fields = fields;
    this.implied = implied;
  }

  /** From the headings, each as a {@link Column#word}. */
  static Dialect of(List<String> words) {
    if (words.containsAll(List.of("billingperiod", "billinginterval"))
        && Stream.of("nextpaymentdate", "ordertotal", "orderitems").anyMatch(words::contains)) {
      return WOOCOMMERCE;
    }
    return words.contains("plancode") && (words.contains("accountcode") || words.contains("uuid"))
        ? RECURLY
        : PLAIN;
  }

  /** A column with Dunlin's own name for the same field wins over it. */
  Optional<Column> column(int index, String name, ImportKind kind) {
    return Optional.ofNullable(fields.get(Column.word(name)))
        .filter(field -> field.describes(kind))
        .map(field -> new Column(index, name, field, "", field.names.size() + 1, ""));
  }

  /** Whether a column only breaks down what other columns say. */
  boolean implies(String word) {
    return implied.contains(word);
  }
}
