package dev.dunlin.platform.memory;

import java.util.ArrayList;
import java.util.List;

/** How many stored bytes may be loaded together. A row that is larger is loaded alone. */
public record ByteLimit(long bytes) {
  /** A row that has been measured, but not loaded. */
  public record Row(String id, long bytes) {}

  /** A hundred objects with the most metadata fit. */
  public static final ByteLimit PAGE = new ByteLimit(2 << 20);

  /** For rows that are held several times over: as JSON trees, or in the events of a change. */
  public static final ByteLimit BATCH = new ByteLimit(1 << 20);

  /** For rows that a rule needs all at once. More would end the node, even if nothing else ran. */
  public static final ByteLimit WHOLE_LIST = new ByteLimit(Runtime.getRuntime().maxMemory() / 10);

  public static List<String> ids(List<Row> rows) {
    return rows.stream().map(Row::id).toList();
  }

  public static long total(List<Row> rows) {
    return rows.stream().mapToLong(Row::bytes).sum();
  }

  /** The rows from the start that fit, and at least one if there is any. */
  public List<Row> first(List<Row> rows) {
    int count = 0;
    long total = 0;
    for (Row row : rows) {
      total += row.bytes();
      if (count > 0 && total > bytes) {
        break;
      }
      count++;
    }
    return rows.subList(0, count);
  }

  /** All the ids, in their order, in groups that fit. */
  public List<List<String>> slices(List<Row> rows) {
    List<List<String>> slices = new ArrayList<>();
    for (int from = 0; from < rows.size(); ) {
      List<Row> slice = first(rows.subList(from, rows.size()));
      slices.add(ids(slice));
      from += slice.size();
    }
    return slices;
  }
}
