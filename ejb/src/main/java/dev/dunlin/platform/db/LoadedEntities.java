package dev.dunlin.platform.db;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a transaction has loaded or added. Left to itself, JPA writes all their changes
 * before every query, and so one row several times. This writes them only when it is asked to.
 */
final class LoadedEntities {
  private final EntityManager entityManager;
  private final Map<String, Object> byId = new HashMap<>();
  private final Set<Class<?>> types = new HashSet<>();

  /** In the order in which they came. */
  private final List<String> ids = new ArrayList<>();

  /** For each id, how many locks the transaction had taken when the entity was read. */
  private final Map<String, Integer> readAt = new HashMap<>();

  /** The number of each lock, from 1 on. A new entity counts as locked. */
  private final Map<String, Integer> lockedAt = new HashMap<>();

  /** Hibernate inserts an entity as it was when it was persisted, so that is put off. */
  private final Map<String, Object> added = new LinkedHashMap<>();

  LoadedEntities(EntityManager entityManager) {
    this.entityManager = entityManager;
  }

  void hold(String id, Object entity) {
    if (byId.put(id, entity) == null) {
      ids.add(id);
    }
    readAt.putIfAbsent(id, lockedAt.size());
    types.add(entity.getClass());
  }

  void add(String id, Object entity) {
    hold(id, entity);
    added.put(id, entity);
    markLocked(id);
    readAt.put(id, Integer.MAX_VALUE);
  }

  void remove(AccountEntity entity) {
    byId.remove(entity.id());
    if (added.remove(entity.id()) == null) {
      entityManager.remove(entity);
    }
    flush();
  }

  <T> @Nullable T get(Class<T> type, String id) {
    Object entity = byId.get(id);
    return type.isInstance(entity) ? type.cast(entity) : null;
  }

  void markLocked(String id) {
    lockedAt.putIfAbsent(id, lockedAt.size() + 1);
  }

  /** Whether an entity was read before the lock that guards it, which may not be taken yet. */
  boolean wasReadBeforeLock(String id, String lockedId) {
    return readAt.getOrDefault(id, Integer.MAX_VALUE)
        < lockedAt.getOrDefault(lockedId, Integer.MAX_VALUE);
  }

  /** Notes that what is held of an entity is as new as every lock taken so far. */
  void markCurrent(String id) {
    readAt.put(id, lockedAt.size());
  }

  void persistAdded() {
    added.values().forEach(entityManager::persist);
    added.clear();
  }

  /** With nothing loaded, it opens no persistence context. */
  void flush() {
    if (!types.isEmpty()) {
      persistAdded();
      entityManager.flush();
    }
  }

  /** Runs work, writes all changes, and lets go of the entities that only the work has needed. */
  <T> T briefly(Supplier<T> work) {
    int earlier = ids.size();
    T result = work.get();
    flush();
    List<String> own = ids.subList(earlier, ids.size());
    for (String id : own) {
      readAt.remove(id);
      Object entity = byId.remove(id);
      if (entity != null) {
        entityManager.detach(entity);
      }
    }
    own.clear();
    return result;
  }

  /** JPA cannot flush one type alone, so this writes everything or nothing. */
  void flushIfAny(Class<?> type) {
    if (types.contains(type)) {
      flush();
    }
  }
}
