package dev.dunlin.imports.row;

import dev.dunlin.imports.sheet.FileLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a file means. */
public final class Header {
  private final List<String> names;
  private final Map<Field, Map<String, KnownColumn>> columns = new EnumMap<>(Field.class);
  private final List<String> ignored = new ArrayList<>();
  private @Nullable KnownColumn repeated;
  private @Nullable String stripeId;

  public Header(List<String> names, ImportKind kind) {
    int width = names.size();
    while (width > 0 && names.get(width - 1).isEmpty()) {
      width--;
    }
    this.names = names.subList(0, width);
    for (int i = 0; i < width; i++) {
      String name = names.get(i);
      KnownColumn.of(i, name, kind).ifPresentOrElse(this::add, () -> ignored.add(name));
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
  String nameOf(Field field, String key) {
    KnownColumn column = of(field).get(key);
    return (stripeId == null ? "" : stripeId + ".")
        + (column == null ? field.label() : column.name());
  }

  /** The named columns that are not read. */
  public List<String> ignored() {
    return ignored.stream().filter(name -> !name.isEmpty()).toList();
  }

  /** How much it looks like a header: not at all, unless a column says who the customer is. */
  int score() {
    return Collections.disjoint(columns.keySet(), Field.IDENTITIES) ? 0 : columns.size();
  }

  void refuseRepeats() {
    if (repeated != null) {
      throw FileLimits.unreadable(
          "Two columns are named " + BadValue.quote(repeated.name()) + ". Rename or remove one.");
    }
  }

  boolean isFromStripe() {
    return stripeId != null || isStripeDashboard();
  }

  /** It names the price's id "Plan", and marks its times as UTC. */
  boolean isStripeDashboard() {
    return has(Field.PLAN) && all().anyMatch(column -> column.hint().equals("utc"));
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** By key, in order. */
  Map<String, KnownColumn> of(Field field) {
    return columns.getOrDefault(field, Map.of());
  }

  Stream<KnownColumn> all() {
    return columns.values().stream().flatMap(byKey -> byKey.values().stream());
  }

  List<String> names() {
    return names;
  }

  private void add(KnownColumn column) {
    Map<String, KnownColumn> byKey =
        columns.computeIfAbsent(column.field(), field -> new TreeMap<>());
    KnownColumn other = byKey.putIfAbsent(column.key(), column);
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
}
