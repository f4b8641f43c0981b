package dev.dunlin.bench.harness;

import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;

/** The rows of each table, and its bytes on disk with its indexes. */
public record Storage(Map<String, Size> tables) {
  record Size(long rows, long bytes) {}

  private static final int FEWEST_BYTES_SHOWN = 20;

  public static Storage of(Node node) throws SQLException {
    Map<String, Size> tables = new TreeMap<>();
    for (String table :
        node.select("select string_agg(relname, ' ') from pg_stat_user_tables").split(" ", -1)) {
      tables.put(
          table,
          new Size(
              Long.parseLong(node.select("select count(*) from " + table)),
              Long.parseLong(node.select("select pg_total_relation_size(?::regclass)", table))));
    }
    return new Storage(tables);
  }

  public void printGrowth(String ofEach, Storage earlier, int count) {
    System.out.printf("  rows and bytes that %s adds%n", ofEach);
    long total = 0;
    for (Map.Entry<String, Size> table : tables.entrySet()) {
      Size before = earlier.tables.getOrDefault(table.getKey(), new Size(0, 0));
      long bytes = (table.getValue().bytes() - before.bytes()) / count;
      total += bytes;
      if (bytes >= FEWEST_BYTES_SHOWN) {
        System.out.printf(
            "    %-18s %5.1f %6d%n",
            table.getKey(), (table.getValue().rows() - before.rows()) / (double) count, bytes);
      }
    }
    System.out.printf("    %-18s %12d%n", "all tables", total);
  }
}
