package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.sheet.FileLimits;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a file means. */
public final class Header {
  private final List<String> names;
  private final Map<ImportField, Map<String, Column>> columns = new EnumMap<>(ImportField.class);
  private final List<String> ignored = new ArrayList<>();
  private @Nullable Column repeated;
  private @Nullable String stripeId;

  public Header(List<String> names, ImportKind kind) {
    int width = names.size();
    while (width > 0 && names.get(width - 1).isEmpty()) {
      width--;
    }
    this.names = names.subList(0, width);
    for (int i = 0; i < width; i++) {
      String name = names.get(i);
      Column.of(i, name, kind).ifPresentOrElse(this::add, () -> ignored.add(name));
    }
  }

  /**
   * For the fields of one of Stripe's objects. It has no row to look up, so messages name its id.
   */
  public static Header ofStripe(List<String> names, ImportKind kind, String id) {
    Header header = new Header(names, kind);
    header.stripeId = id;
    return header;
  }

  /** What messages call a field's column. */
  String nameOf(ImportField field, String key) {
    Column column = of(field).get(key);
    return (stripeId == null ? "" : stripeId + ".")
        + (column == null ? field.label() : column.name());
  }

  /** The named columns that are not read. */
  public List<String> ignored() {
    return ignored.stream().filter(name -> !name.isEmpty()).toList();
  }

  /** How much it looks like a header: not at all, unless a column says who the customer is. */
  int score() {
    return Collections.disjoint(columns.keySet(), ImportField.IDENTITIES) ? 0 : columns.size();
  }

  void refuseRepeats() {
    if (repeated != null) {
      throw FileLimits.unreadable(
          "Two columns are named "
              + InvalidRowException.quote(repeated.name())
              + ". Rename or remove one.");
    }
  }

  boolean isFromStripe() {
    return stripeId != null || isStripeDashboard();
  }

  /** It names the price's id "Plan", and marks its times as UTC. */
  boolean isStripeDashboard() {
    return has(ImportField.PLAN) && all().anyMatch(column -> column.hint().equals("utc"));
  }

  boolean has(ImportField field) {
    return columns.containsKey(field);
  }

  /** By key, in order. */
  Map<String, Column> of(ImportField field) {
    return columns.getOrDefault(field, Map.of());
  }

  Stream<Column> all() {
    return columns.values().stream().flatMap(byKey -> byKey.values().stream());
  }

  List<String> names() {
    return names;
  }

  private void add(Column column) {
    Map<String, Column> byKey = columns.computeIfAbsent(column.field(), field -> new TreeMap<>());
    Column other = byKey.putIfAbsent(column.key(), column);
    if (other == null) {
      return;
    }
    if (other.rank() == column.rank()) {
      repeated = column;
    } else if (other.rank() > column.rank()) {
      byKey.put(column.key(), column);
      ignored.add(other.name());
    } else {
      ignored.add(column.name());
    }
  }

  /**
   * A column whose name Dunlin recognises.
   *
   * @param key tells columns of one field apart: an item's number or a metadata key, else empty
   * @param rank of two columns for the same thing, the lower is read
   * @param hint what its name adds, in lower case: utc, a currency, or a layout such as ddmmyyyy
   */
  record Column(int index, String name, ImportField field, String key, int rank, String hint) {
    private static final Pattern METADATA =
        Pattern.compile("(?i)(.+?)\\s*\\(metadata\\)|metadata\\s*[._:\\[ ]\\s*(.+?)]?");
    private static final Pattern ITEM = Pattern.compile("items?(\\d{1,2})(.+)");
    private static final Pattern TIME_HINT = Pattern.compile("utc|ddmmy+|mmddy+|y+mmdd");
    private static final Map<String, String> SYMBOLS = Map.of("€", "eur", "£", "gbp");

    static Optional<Column> of(int index, String name, ImportKind kind) {
      if (name.length() > 200) {
        return Optional.empty();
      }
      String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
      Matcher metadata = METADATA.matcher(plain);
      if (metadata.matches()) {
        String key = requireNonNullElse(metadata.group(1), metadata.group(2));
        return Optional.of(new Column(index, name, ImportField.METADATA, key, 0, ""));
      }
      for (Map.Entry<String, String> symbol : SYMBOLS.entrySet()) {
        plain = plain.replace(symbol.getKey(), symbol.getValue());
      }
      String word =
          plain.toLowerCase(Locale.ROOT).replaceAll("\\((optional|required)\\)|[^\\p{L}\\d]", "");
      if (word.equals("id")) {
        ImportField own =
            kind == ImportKind.CUSTOMERS ? ImportField.CUSTOMER_ID : ImportField.SUBSCRIPTION_ID;
        return Optional.of(new Column(index, name, own, "", own.names.size(), ""));
      }
      Matcher item = ITEM.matcher(word);
      return item.matches()
          ? named(
              index, name, item.group(2), "%02d".formatted(Integer.parseInt(item.group(1))), kind)
          : named(index, name, word, "", kind);
    }

    private static Optional<Column> named(
        int index, String name, String word, String key, ImportKind kind) {
      for (ImportField field : ImportField.values()) {
        for (String known : field.names) {
          if (word.startsWith(known) && field.describes(kind)) {
            String hint = word.substring(known.length());
            if (takes(field, hint)) {
              return Optional.of(
                  new Column(index, name, field, key, field.names.indexOf(known), hint));
            }
          }
        }
      }
      return Optional.empty();
    }

    private static boolean takes(ImportField field, String hint) {
      return hint.isEmpty()
          || (ImportField.TIMES.contains(field) && TIME_HINT.matcher(hint).matches())
          || (ImportField.AMOUNTS.contains(field) && AmountParser.currency(hint).isPresent());
    }
  }
}
