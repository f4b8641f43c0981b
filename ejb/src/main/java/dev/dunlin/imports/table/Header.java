package dev.dunlin.imports.table;

import dev.dunlin.imports.sheet.FileLimits;
import dev.dunlin.platform.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a file means: as the user has mapped it, or else as its heading says. */
public final class Header {
  /** An unread column that may say something about what is billed. */
  public record Doubt(int index, String name, BillingTopic topic) {}

  private final List<String> names;
  private final Dialect dialect;
  private final Map<ImportField, Map<String, Column>> columns = new EnumMap<>(ImportField.class);
  private final Set<Integer> unread = new TreeSet<>();
  private final List<Doubt> doubts = new ArrayList<>();
  private final Set<String> absentHeadings;
  private @Nullable String clash;
  private @Nullable String stripeId;

  Header(List<String> cells, ImportKind kind, Map<String, String> mapping) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    names = cells.subList(0, width);
    List<String> words = names.stream().map(Column::word).toList();
    dialect = Dialect.of(words);
    absentHeadings = new TreeSet<>(mapping.keySet());
    Map<Integer, String> targets = targets(mapping, words);
    for (int i = 0; i < width; i++) {
      column(i, targets.get(i), kind).ifPresent(this::add);
      unread.add(i);
    }
    all().forEach(column -> unread.remove(column.index()));
    for (int index : unread) {
      String name = names.get(index);
      if (kind == ImportKind.SUBSCRIPTIONS
          && !targets.containsKey(index)
          && !dialect.implies(words.get(index))) {
        BillingTopic.of(name).ifPresent(topic -> doubts.add(new Doubt(index, name, topic)));
      }
    }
  }

  /**
   * For the fields of one of Stripe's objects. It has no row to look up, so messages name its id.
   */
  public static Header ofStripe(List<String> names, ImportKind kind, String id) {
    Header header = new Header(names, kind, Map.of());
    header.stripeId = id;
    return header;
  }

  /** What messages call a field's column. */
  public String nameOf(ImportField field, String key) {
    Column column = of(field).get(key);
    return (stripeId == null ? "" : stripeId + ".")
        + (column == null ? field.label() : column.name());
  }

  /** The named columns that are not read. */
  public List<String> ignored() {
    return unread.stream().map(names::get).filter(name -> !name.isEmpty()).toList();
  }

  public List<Doubt> doubts() {
    return doubts;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The named columns, in the file's order. */
  public List<ColumnView> views(Map<Integer, String> examples) {
    Map<Integer, String> fields = all().collect(Collectors.toMap(Column::index, Column::fieldName));
    return IntStream.range(0, names.size())
        .filter(i -> !names.get(i).isEmpty())
        .mapToObj(i -> new ColumnView(names.get(i), fields.get(i), examples.get(i)))
        .toList();
  }

  /** Why no row can be read under it. A mapping can mend each of these. */
  public Optional<Refusal> problem() {
    if (!absentHeadings.isEmpty()) {
      return Optional.of(
          Refusal.invalid(
              "columns[" + absentHeadings.iterator().next() + "]",
              "names no column of the file, which has " + quotedNames()));
    }
    if (score() == 0) {
      return Optional.of(
          FileLimits.unreadable(
              "No header was found in the first 50 rows with a column that says who the customer is."
                  + " Map one to email, external_id, customer_id or name, as in columns[HEADING]=email."));
    }
    return Optional.ofNullable(clash).map(FileLimits::unreadable);
  }

  /** How much it looks like a header: not at all, unless a column says who the customer is. */
  int score() {
    return Collections.disjoint(columns.keySet(), ImportField.IDENTITIES) ? 0 : columns.size();
  }

  /** How many of its cells are filled. */
  long width() {
    return names.stream().filter(name -> !name.isEmpty()).count();
  }

  public boolean isFromStripe() {
    return stripeId != null || isStripeDashboard();
  }

  /** It names the price's id "Plan", and marks its times as UTC. */
  public boolean isStripeDashboard() {
    return has(ImportField.PLAN) && all().anyMatch(column -> column.hint().equals("utc"));
  }

  public boolean has(ImportField field) {
    return columns.containsKey(field);
  }

  /** By key, in order. */
  public Map<String, Column> of(ImportField field) {
    return columns.getOrDefault(field, Map.of());
  }

  public Stream<Column> all() {
    return columns.values().stream().flatMap(byKey -> byKey.values().stream());
  }

  public List<String> names() {
    return names;
  }

  /** A mapping's heading that no column has exactly may differ in case, spacing and punctuation. */
  private Map<Integer, String> targets(Map<String, String> mapping, List<String> words) {
    Map<Integer, String> targets = new HashMap<>();
    mapping.forEach(
        (heading, target) -> {
          boolean isExact = names.contains(heading);
          List<String> among = isExact ? names : words;
          String wanted = isExact ? heading : Column.word(heading);
          for (int i = 0; i < among.size() && !wanted.isEmpty(); i++) {
            if (among.get(i).equals(wanted)) {
              targets.put(i, target);
              absentHeadings.remove(heading);
            }
          }
        });
    return targets;
  }

  private Optional<Column> column(int index, @Nullable String target, ImportKind kind) {
    String name = names.get(index);
    return target == null
        ? dialect.column(index, name, kind).or(() -> Column.of(index, name, kind))
        : Column.mapped(index, name, target, kind);
  }

  private void add(Column column) {
    Map<String, Column> byKey = columns.computeIfAbsent(column.field(), field -> new TreeMap<>());
    Column other = byKey.putIfAbsent(column.key(), column);
    if (other != null && other.rank() == column.rank()) {
      clash =
          "Two columns, %s and %s, stand for the same thing. Rename one, or leave it out."
              .formatted(
                  InvalidRowException.quote(other.name()),
                  InvalidRowException.quote(column.name()));
    } else if (other != null && other.rank() > column.rank()) {
      byKey.put(column.key(), column);
    }
  }

  private String quotedNames() {
    return names.stream()
        .limit(50)
        .map(InvalidRowException::quote)
        .collect(Collectors.joining(", "));
  }
}
