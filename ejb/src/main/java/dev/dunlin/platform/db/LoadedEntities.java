package dev.dunlin.platform.db;

import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a transaction holds. Left to itself, JPA writes all their changes before every
 * query, and so one row several times. This writes them only before a statement that names one of
 * their tables.
 */
final class LoadedEntities {
  private final EntityManager entityManager;
  private final Map<String, Object> byId = new HashMap<>();
  private final Set<String> tables = new HashSet<>();

  /** Hibernate inserts an entity as it was when it was persisted, so that is put off. */
  private final Map<String, Object> added = new LinkedHashMap<>();

  LoadedEntities(EntityManager entityManager) {
    this.entityManager = entityManager;
  }

  void hold(String id, Object entity) {
    if (byId.put(id, entity) == null) {
      tables.add(AccountEntities.table(entity.getClass()));
    }
  }

  void add(String id, Object entity) {
    hold(id, entity);
    added.put(id, entity);
  }

  void remove(AccountEntity row) {
    byId.remove(row.id());
    if (added.remove(row.id()) == null) {
      entityManager.remove(row);
    }
    flush();
  }

  <T> @Nullable T get(Class<T> type, String id) {
    Object entity = byId.get(id);
    return type.isInstance(entity) ? type.cast(entity) : null;
  }

  void persistAdded() {
    added.values().forEach(entityManager::persist);
    added.clear();
  }

  /** With nothing held, it opens no persistence context. */
  void flush() {
    if (!tables.isEmpty()) {
      persistAdded();
      entityManager.flush();
    }
  }

  void flushIfNamedIn(String sql) {
    if (tables.stream().anyMatch(table -> hasWord(sql, table))) {
      flush();
    }
  }

  private static boolean hasWord(String text, String word) {
    for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      if (!isInName(text, at - 1) && !isInName(text, at + word.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInName(String text, int at) {
    return at >= 0 && at < text.length() && Character.isJavaIdentifierPart(text.charAt(at));
  }
}
