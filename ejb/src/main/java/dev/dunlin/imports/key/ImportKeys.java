package dev.dunlin.imports.key;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What earlier rows became, by the names that their source gave them. */
public final class ImportKeys {
  /** An object, and the row that made it. One that no import made has no import id. */
  public record Made(String objectId, @Nullable String importId, int row) {}

  private final Sql sql;
  private final String importId;
  private final Map<String, Made> known = new HashMap<>();
  private final Set<String> unsaved = new LinkedHashSet<>();

  public ImportKeys(Sql sql, String importId) {
    this.sql = sql;
    this.importId = importId;
  }

  /** One query. A join per key keeps to the index however stale the statistics are. */
  public void load(Collection<String> keys) {
    List<String> missing = keys.stream().filter(key -> !known.containsKey(key)).distinct().toList();
    if (!missing.isEmpty()) {
      sql.list(
              """
              select found.* from unnest(?::text[]) wanted, lateral (
                select key, object_id, import_id, row_number from import_key where account_id = ? and key = wanted limit 1) found
              """,
              row ->
                  Map.entry(
                      row.getString(1),
                      new Made(row.getString(2), row.getString(3), row.getInt(4))),
              missing,
              UnitOfWork.current().accountId())
          .forEach(found -> known.put(found.getKey(), found.getValue()));
    }
  }

  public Optional<Made> get(String key) {
    return Optional.ofNullable(known.get(key));
  }

  public boolean isOwn(Made made) {
    return importId.equals(made.importId());
  }

  /** For what the account has without any import. */
  public void know(String key, String objectId) {
    known.putIfAbsent(key, new Made(objectId, null, 0));
  }

  public void put(String key, String objectId, int row) {
    Made before = known.get(key);
    if (before == null || !before.objectId().equals(objectId)) {
      known.put(key, new Made(objectId, importId, row));
      unsaved.add(key);
    }
  }

  /** Notes that this import has met an earlier one's key, so that it notices a second such row. */
  public void meet(String key, int row) {
    Made before = known.get(key);
    if (before != null && before.importId() != null) {
      known.put(key, new Made(before.objectId(), importId, row));
      unsaved.add(key);
    }
  }

  public void save() {
    List<Made> made = unsaved.stream().map(key -> requireNonNull(known.get(key))).toList();
    if (!made.isEmpty()) {
      sql.update(
          """
          insert into import_key (account_id, import_id, key, object_id, row_number)
          select ?, ?, * from unnest(?::text[], ?::text[], ?::integer[])
          on conflict (account_id, key) do update
            set object_id = excluded.object_id, import_id = excluded.import_id, row_number = excluded.row_number
          """,
          UnitOfWork.current().accountId(),
          importId,
          unsaved,
          Sql.column(made, Made::objectId),
          Sql.column(made, Made::row));
    }
    unsaved.clear();
  }
}
