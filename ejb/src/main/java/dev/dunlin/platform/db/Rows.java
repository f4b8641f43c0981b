package dev.dunlin.platform.db;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads and stores entities. It reaches only the current account's, which keeps accounts apart. */
@ApplicationScoped
public class Rows {
  @PersistenceContext EntityManager entities;

  public <T extends AccountRow> T add(T row) {
    entities.persist(row);
    return row;
  }

  public void remove(AccountRow row) {
    entities.remove(row);
  }

  /** A row that another row refers to. No query runs if the transaction has loaded it before. */
  public <T extends AccountRow> T referred(Class<T> type, String id) {
    return find(type, id)
        .orElseThrow(() -> new IllegalStateException("Missing " + table(type) + " " + id));
  }

  /** A row that a request's path names. */
  public <T extends AccountRow> T get(Class<T> type, String id) {
    return get(type, id, null);
  }

  /** A row that a request names in the given field. */
  public <T extends AccountRow> T get(Class<T> type, String id, @Nullable String param) {
    return find(type, id)
        .filter(row -> !row.isDeleted())
        .orElseThrow(() -> notFound(type, id, param));
  }

  /** Locks and loads a row that a request names. It must not have been loaded before the lock. */
  public <T extends AccountRow> T lock(Class<T> type, String id, @Nullable String param) {
    List<T> locked = Ids.isWellFormed(id) ? lockAll(type, List.of(id)) : List.of();
    return locked.stream()
        .filter(row -> !row.isDeleted())
        .findFirst()
        .orElseThrow(() -> notFound(type, id, param));
  }

  /** Locks in id order, so that two transactions cannot wait for each other. */
  public <T extends AccountRow> List<T> lockAll(Class<T> type, Collection<String> ids) {
    return ids.isEmpty()
        ? List.of()
        : select(type, new Where().in("id", ids), "order by id for no key update");
  }

  /** Loads many rows in one query, in id order. */
  public <T extends AccountRow> List<T> all(Class<T> type, Collection<String> ids) {
    return ids.isEmpty() ? List.of() : list(type, new Where().in("id", ids));
  }

  /** Oldest first. */
  public <T extends AccountRow> List<T> list(Class<T> type, Where where) {
    // Sorted here: asked for id order, the planner may walk the whole account's index for it.
    List<T> rows = new ArrayList<>(select(type, where, ""));
    rows.sort(Comparator.comparing(AccountRow::id));
    return rows;
  }

  public <T extends AccountRow> Page<T> page(Class<T> type, Where where, PageRequest request) {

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

  private <T extends AccountRow> Optional<T> find(Class<T> type, String id) {
    String accountId = UnitOfWork.current().accountId();
    return Optional.of(id)
        .filter(Ids::isWellFormed)
        .map(key -> entities.find(type, key))
        .filter(row -> row.accountId().equals(accountId));
  }

  private <T> List<T> select(Class<T> type, Where where, String tail) {
    List<?> rows = where.query(entities, type, table(type), tail).getResultList();
    return new ArrayList<>(rows).stream().map(type::cast).toList();
  }
}
