package dev.dunlin.it.data;

import static dev.dunlin.it.Fields.table;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.it.Database;
import java.util.HexFormat;
import java.util.List;

/** Looks through every column of every table, so that a new one is covered unasked. */
public record Columns(Database database) {
  private static final String TABLES =
      "select tablename from pg_tables where schemaname = current_schema() order by 1";

  /** The columns, as table.column, that hold the lower-case word, in any case, as text or bytes. */
  public List<String> holding(String word) {
    String hex = HexFormat.of().formatHex(word.getBytes(UTF_8));
    return matching(
        "strpos(lower(stored::text collate \"C\"), '%s') > 0 or strpos(stored::text, '%s') > 0"
            .formatted(word, hex),
        "(?i)" + word + "|" + hex);
  }

  /** The columns with a value that looks sealed, or that holds one, and does not name the key. */
  public List<String> sealedWithOtherThan(String keyId) {
    return matching("true", "(v1:|v2:(?!" + keyId + ")[0-9a-f]{12}:)[A-Za-z0-9+/]{36}");
  }

  public List<String> namedAsSealed() {
    return database.run(
        """
        select table_name || '.' || column_name from information_schema.columns
        where table_schema = current_schema() and (column_name like '%sealed%' or column_name = 'key_check')
        """);
  }

  private List<String> matching(String rowFilter, String pattern) {
    return database.run(TABLES).stream()
        .flatMap(
            table ->
                database
                    .run(
                        "select distinct '%1$s.' || cell.key from (select * from \"%1$s\" stored where %2$s offset 0) found, json_each_text(row_to_json(found)) cell where cell.value ~ ?"
                            .formatted(table, rowFilter),
                        pattern)
                    .stream())
        .toList();
  }
}
