package dev.dunlin.platform.db;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.memory.LargeRows;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.platform.memory.RowBytes;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Query;
import jakarta.persistence.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Loads and stores entities. It reaches only the current account's, which keeps accounts apart. A
 * query sees the transaction's changes to the type that it returns.
 */
@ApplicationScoped
public class AccountEntities {
  private static final int ENTITIES_A_TURN = 20;
  private static final String PROGRAM_LIMIT_EXCEEDED = "54000";

  @PersistenceContext EntityManager entityManager;

  public <T extends AccountEntity> T add(T entity) {
    return add(entity.id(), entity);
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
      boolean isCounted = isMeasuredFirst(type) && takeRoom(type, new Where().is("id", id));
      entity = entityManager.find(type, id);
      if (entity != null) {
        loaded().hold(id, entity);
        MemoryShare.takeForRows(isCounted ? 0 : RowBytes.of(type).in(entity));
      }
    }
    return entity;
  }

  public void remove(AccountEntity entity) {
    loaded().remove(entity);
  }

  /** An entity that another refers to. No query runs if the transaction has loaded it before. */
  public <T extends AccountEntity> T referred(Class<T> type, String id) {
    return find(type, id)
        .orElseThrow(() -> new IllegalStateException("Missing " + table(type) + " " + id));
  }

  /** An entity that a request's path names. */
  public <T extends AccountEntity> T get(Class<T> type, String id) {
    return get(type, id, null);
  }

  /** An entity that a request names in the given field. */
  public <T extends AccountEntity> T get(Class<T> type, String id, @Nullable String param) {
    return find(type, id)
        .filter(entity -> !entity.isDeleted())
        .orElseThrow(() -> notFound(type, id, param));
  }

  /** Locks and loads an entity that a request names. */
  public <T extends AccountEntity> T lock(Class<T> type, String id, @Nullable String param) {
    List<T> locked = Ids.isWellFormed(id) ? lockAll(type, List.of(id)) : List.of();
    return locked.stream()
        .filter(entity -> !entity.isDeleted())
        .findFirst()
        .orElseThrow(() -> notFound(type, id, param));
  }

  /**
   * Locks in id order, so that two transactions cannot wait for each other. An entity that was
   * loaded before its lock is read again, since JPA would keep the older state.
   */
  public <T extends AccountEntity> List<T> lockAll(Class<T> type, Collection<String> ids) {
    if (ids.isEmpty()) {
      return List.of();
    }
    Set<String> stale =
        ids.stream().filter(id -> loaded().wasReadBeforeLock(id, id)).collect(Collectors.toSet());
    List<T> locked = select(type, new Where().in("id", ids), "order by id for no key update");
    for (T entity : locked) {
      if (stale.contains(entity.id())) {
        entityManager.refresh(entity);
      }
      loaded().markLocked(entity.id());
      loaded().markCurrent(entity.id());
    }
    return locked;
  }

  /** Locks the entity that guards another, and returns that other one as it is under the lock. */
  public <T extends AccountEntity> T getUnderLockOf(
      Class<? extends AccountEntity> ownerType,
      String ownerId,
      Class<T> type,
      String id,
      @Nullable String param) {
    lockAll(ownerType, List.of(ownerId));
    T earlier = loaded().get(type, id);
    if (earlier != null && loaded().wasReadBeforeLock(id, ownerId)) {
      loaded().flush();
      entityManager.refresh(earlier);
      loaded().markCurrent(id);
    }
    return get(type, id, param);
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
      Where wanted = new Where().in("id", missing);
      load(type, wanted, wanted.text(table(type), ""));
    }
    String accountId = UnitOfWork.current().accountId();
    List<T> found = new ArrayList<>();
    for (String id : new TreeSet<>(ids)) {
      T entity = loaded().get(type, id);
      if (entity != null && entity.accountId().equals(accountId)) {
        found.add(entity);
      }
    }
    return found;
  }

  /** Oldest first. It is refused, with nothing loaded, if they would not fit in the heap. */
  public <T extends AccountEntity> List<T> list(Class<T> type, Where where) {
    loaded().flushIfAny(type);
    String unlessTooLarge =
        "select * from ("
            + where.text(
                "*, sum(" + RowBytes.of(type).sql() + ") over () as all_bytes", table(type), "")
            + ") listed where case when all_bytes > "
            + ByteLimit.WHOLE_LIST.bytes()
            + " then refuse_to_load() else true end";
    List<T> found;
    try {
      found = load(type, where, unlessTooLarge);
    } catch (RuntimeException failure) {
      throw Causes.find(failure, SQLException.class)
              .filter(cause -> PROGRAM_LIMIT_EXCEEDED.equals(cause.getSQLState()))
              .isPresent()
          ? tooLarge(type)
          : failure;
    }
    // Sorted here: asked for id order, the planner may walk the whole account's index for it.
    found.sort(Comparator.comparing(AccountEntity::id));
    return found;
  }

  /**
   * For an action that makes queries, on any number of entities, oldest first. Each such query
   * writes changes first, for which JPA walks all that is held. So this holds only a few at a time,
   * {@link #briefly}.
   */
  public <T extends AccountEntity> void inTurns(Class<T> type, Where where, Consumer<T> action) {
    loaded().flush();
    Query query =
        entityManager.createNativeQuery(
            "select id from (" + where.text(table(type), "") + ") found");
    where.bindTo(query);
    List<?> rows = query.setFlushMode(FlushModeType.COMMIT).getResultList();
    List<String> ids = rows.stream().map(Object::toString).sorted().toList();
    for (int from = 0; from < ids.size(); from += ENTITIES_A_TURN) {
      List<String> turn = ids.subList(from, Math.min(from + ENTITIES_A_TURN, ids.size()));
      briefly(
          () -> {
            all(type, turn).forEach(action);
            return turn;
          });
    }
  }

  /**
   * Afterwards, the entities that the work was first to load or add are written and let go. Keep
   * none of them: a later change to one would be lost.
   */
  public <T> T briefly(Supplier<T> work) {
    return loaded().briefly(work);
  }

  public <T extends AccountEntity> Page<T> page(Class<T> type, Where where, PageRequest request) {

    return page(type, where, request, ByteLimit.PAGE);
  }

  /** The rows are measured first, and only those that fit are loaded. */
  public <T extends AccountEntity> Page<T> page(
      Class<T> type, Where where, PageRequest request, ByteLimit bytes) {
    loaded().flushIfAny(type);
    if (request.hasCursor()) {
      measure(type, new Where(), "order by id desc limit 1")
          .forEach(row -> request.checkCursorIsLike(row.id()));
    }
    where.when("id < ?", request.startingAfter()).when("id > ?", request.endingBefore());
    String nearest = "order by id " + request.direction() + " limit " + request.rowsToRead();
    while (true) {
      Page<ByteLimit.Row> rows = request.page(measure(type, where, nearest), bytes);
      List<T> found = measured(type, where.copy(), rows.data());
      // They may all have gone in between, and an empty page gives its reader no cursor.
      if (!found.isEmpty() || !rows.hasMore()) {
        return Page.of(found, rows.hasMore());
      }
    }
  }

  /** Loads rows whose sizes are known, in the order given, if they still meet the conditions. */
  public <T extends AccountEntity> List<T> measured(
      Class<T> type, Where where, List<ByteLimit.Row> rows) {
    if (rows.isEmpty()) {
      return List.of();
    }
    MemoryShare.takeForRows(ByteLimit.total(rows));
    List<String> ids = ByteLimit.ids(rows);
    Map<String, T> found = new HashMap<>();
    query(type, where, where.in("id", ids).text(table(type), ""))
        .forEach(entity -> found.put(entity.id(), entity));
    return ids.stream().filter(found::containsKey).map(found::get).toList();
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
        .filter(entity -> entity.accountId().equals(accountId));
  }

  private <T extends AccountEntity> List<T> select(Class<T> type, Where where, String tail) {
    loaded().flushIfAny(type);
    return load(type, where, where.text(table(type), tail));
  }

  private <T extends AccountEntity> List<T> load(Class<T> type, Where where, String text) {
    boolean isCounted = isMeasuredFirst(type) && takeRoom(type, where);
    List<T> found = query(type, where, text);
    if (!isCounted) {
      MemoryShare.takeForRows(found.stream().mapToLong(RowBytes.of(type)::in).sum());
    }
    return found;
  }

  private static Refusal tooLarge(Class<?> type) {
    return Refusal.conflict(
        "too_large_to_load",
        "This needs more than %d MB of %ss at once, which is a tenth of the node's heap. Give the node a larger heap."
            .formatted(ByteLimit.WHOLE_LIST.bytes() >> 20, table(type).replace('_', ' ')));
  }

  private static boolean isMeasuredFirst(Class<?> type) {
    return MemoryShare.isReading() && type.isAnnotationPresent(LargeRows.class);
  }

  /** Tells whether there are such rows. */
  private boolean takeRoom(Class<?> type, Where where) {
    List<ByteLimit.Row> rows = measure(type, where, "");
    MemoryShare.takeForRows(ByteLimit.total(rows));
    return !rows.isEmpty();
  }

  private List<ByteLimit.Row> measure(Class<?> type, Where where, String tail) {
    Query query =
        entityManager.createNativeQuery(
            where.text("id, " + RowBytes.of(type).sql() + " as bytes", table(type), tail));
    where.bindTo(query);
    List<?> rows = query.setFlushMode(FlushModeType.COMMIT).getResultList();
    return rows.stream()
        .map(Object[].class::cast)
        .map(row -> new ByteLimit.Row((String) row[0], ((Number) row[1]).longValue()))
        .toList();
  }

  private <T extends AccountEntity> List<T> query(Class<T> type, Where where, String text) {
    Query query = entityManager.createNativeQuery(text, type);
    where.bindTo(query);
    List<T> found = new ArrayList<>();
    for (Object row : query.setFlushMode(FlushModeType.COMMIT).getResultList()) {
      T entity = type.cast(row);
      loaded().hold(entity.id(), entity);
      found.add(entity);
    }
    return found;
  }

  private static LoadedEntities loaded() {
    return UnitOfWork.current().loaded();
  }
}
