package dev.dunlin.platform.db;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Query;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Loads and stores entities. It reaches only the current account's, which keeps accounts apart. */
@ApplicationScoped
public class AccountEntities {
  @PersistenceContext EntityManager entityManager;

  public <T extends AccountEntity> T add(T row) {
    return add(row.id(), row);
  }

  /** For the account itself, which is the one entity that belongs to no account. */
  public <T> T add(String id, T entity) {
    loaded().add(id, entity);
    return entity;
  }

  /** Finds an entity whoever it belongs to. Other classes call it only for accounts. */
  public <T> @Nullable T findAnywhere(Class<T> type, String id) {
    T entity = loaded().get(type, id);
    if (entity == null && Ids.isWellFormed(id)) {
      entity = entityManager.find(type, id);
      if (entity != null) {
        loaded().hold(id, entity);
      }
    }
    return entity;
  }

  public void remove(AccountEntity row) {
    loaded().remove(row);
  }

  /** A row that another row refers to. No query runs if the transaction has loaded it before. */
  public <T extends AccountEntity> T referred(Class<T> type, String id) {
    return find(type, id)
        .orElseThrow(() -> new IllegalStateException("Missing " + table(type) + " " + id));
  }

  /** A row that a request's path names. */
  public <T extends AccountEntity> T get(Class<T> type, String id) {
    return get(type, id, null);
  }

  /** A row that a request names in the given field. */
  public <T extends AccountEntity> T get(Class<T> type, String id, @Nullable String param) {
    return find(type, id)
        .filter(row -> !row.isDeleted())
        .orElseThrow(() -> notFound(type, id, param));
  }

  /** Locks and loads a row that a request names. It must not have been loaded before the lock. */
  public <T extends AccountEntity> T lock(Class<T> type, String id, @Nullable String param) {
    List<T> locked = Ids.isWellFormed(id) ? lockAll(type, List.of(id)) : List.of();
    return locked.stream()
        .filter(row -> !row.isDeleted())
        .findFirst()
        .orElseThrow(() -> notFound(type, id, param));
  }

  /** Locks a row that was read without a lock, and has not been changed, and reads it anew. */
  public <T extends AccountEntity> T lockAfresh(Class<T> type, String id) {
    T row = lock(type, id, null);
    entityManager.refresh(row);
    if (row.isDeleted()) {
      throw notFound(type, id, null);
    }
    return row;
  }

  /** Locks in id order, so that two transactions cannot wait for each other. */
  public <T extends AccountEntity> List<T> lockAll(Class<T> type, Collection<String> ids) {
    return ids.isEmpty()
        ? List.of()
        : select(type, new Where().in("id", ids), "order by id for no key update");
  }

  /**
   * In id order. Those that the transaction does not hold yet are loaded in one query, and the
   * others are not read again, so take their lock before the first load.
   */
  public <T extends AccountEntity> List<T> all(Class<T> type, Collection<String> ids) {
    List<String> missing = ids.stream().filter(id -> loaded().get(type, id) == null).toList();
    if (missing.size() == 1 && Ids.isWellFormed(missing.get(0))) {
      // Loading by key spares the mapping that JPA works out for each native query.
      findAnywhere(type, missing.get(0));
    } else if (!missing.isEmpty()) {
      load(type, new Where().in("id", missing), "");
    }
    String accountId = UnitOfWork.current().accountId();
    List<T> rows = new ArrayList<>();
    for (String id : new TreeSet<>(ids)) {
      T row = loaded().get(type, id);
      if (row != null && row.accountId().equals(accountId)) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Oldest first. */
  public <T extends AccountEntity> List<T> list(Class<T> type, Where where) {
    // Sorted here: asked for id order, the planner may walk the whole account's index for it.
    List<T> rows = select(type, where, "");
    rows.sort(Comparator.comparing(AccountEntity::id));
    return rows;
  }

  public <T extends AccountEntity> Page<T> page(Class<T> type, Where where, PageRequest request) {

    if (request.hasCursor()) {
      select(type, new Where(), "order by id desc limit 1")
          .forEach(row -> request.checkCursorIsLike(row.id()));
    }
    where.when("id < ?", request.startingAfter()).when("id > ?", request.endingBefore());
    return request.page(
        select(
            type, where, "order by id " + request.direction() + " limit " + request.rowsToRead()));
  }

  public static Refusal notFound(Class<?> type, String id, @Nullable String param) {
    return Refusal.notFound(table(type).replace('_', ' '), id, param);
  }

  public static String table(Class<?> type) {
    return type.getAnnotation(Table.class).name();
  }

  private <T extends AccountEntity> Optional<T> find(Class<T> type, String id) {
    String accountId = UnitOfWork.current().accountId();
    return Optional.ofNullable(findAnywhere(type, id))
        .filter(row -> row.accountId().equals(accountId));
  }

  private <T extends AccountEntity> List<T> select(Class<T> type, Where where, String tail) {
    loaded().flushIfNamedIn(where.text(table(type), tail));
    return load(type, where, tail);
  }

  private <T extends AccountEntity> List<T> load(Class<T> type, Where where, String tail) {
    Query query = entityManager.createNativeQuery(where.text(table(type), tail), type);
    where.bindTo(query);
    List<T> rows = new ArrayList<>();
    for (Object found : query.setFlushMode(FlushModeType.COMMIT).getResultList()) {
      T row = type.cast(found);
      loaded().hold(row.id(), row);
      rows.add(row);
    }
    return rows;
  }

  private static LoadedEntities loaded() {
    return UnitOfWork.current().loaded();
  }
}
