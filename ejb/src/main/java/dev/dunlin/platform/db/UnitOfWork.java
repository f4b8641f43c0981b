package dev.dunlin.platform.db;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of the transaction that {@link Transactions} is running on this thread. */
public final class UnitOfWork {
  /** Rows that are gathered during a transaction and written in one statement at its end. */
  public interface Buffer {
    void flush();

    /** Lower goes first. Flushing one buffer may fill another of a higher order. */
    int order();
  }

  private static final ThreadLocal<@Nullable UnitOfWork> CURRENT = new ThreadLocal<>();

  private final CallContext context;
  private final Map<Class<?>, Buffer> buffers = new HashMap<>();
  private final List<Runnable> afterCommit = new ArrayList<>();
  private final List<Runnable> wakeUps = new ArrayList<>();
  private final LoadedEntities loaded;
  private @Nullable Instant now;
  private boolean discarded;

  UnitOfWork(CallContext context, EntityManager entityManager) {
    this.context = context;
    this.loaded = new LoadedEntities(entityManager);
  }

  public static UnitOfWork current() {
    return requireNonNull(CURRENT.get(), "Not inside Transactions.call");
  }

  public CallContext context() {
    return context;
  }

  public String accountId() {
    return requireNonNull(context.accountId(), "The transaction has no account");
  }

  /** Reads the clock once, so that everything in a transaction happens at the same time. */
  public Instant now(Supplier<Instant> clock) {
    if (now == null) {
      now = clock.get();
    }
    return now;
  }

  public <B extends Buffer> B buffer(Class<B> type, Supplier<B> empty) {
    return type.cast(buffers.computeIfAbsent(type, absent -> empty.get()));
  }

  /** Runs on this thread after the commit, with no transaction or lock held. */
  public void afterCommit(Runnable action) {
    afterCommit.add(action);
  }

  /** For an action that never waits. It goes before the others, which may wait for a processor. */
  public void firstAfterCommit(Runnable action) {
    wakeUps.add(action);
  }

  /** Makes this a preview: the work runs to its end and is then rolled back. */
  public void discard() {
    discarded = true;
  }

  public boolean isDiscarded() {
    return discarded;
  }

  LoadedEntities loaded() {
    return loaded;
  }

  /** Empty outside a transaction. */
  static Optional<LoadedEntities> loadedIfAny() {
    return Optional.ofNullable(CURRENT.get()).map(UnitOfWork::loaded);
  }

  /** Observers of a buffer may add entities, which the commit then writes. */
  void flush() {
    loaded.flush();
    while (!buffers.isEmpty()) {
      Buffer first = Collections.min(buffers.values(), Comparator.comparingInt(Buffer::order));
      buffers.remove(first.getClass());
      first.flush();
    }
    loaded.persistAdded();
  }

  void committed() {
    wakeUps.forEach(Runnable::run);
    afterCommit.forEach(Runnable::run);
  }

  void runAsCurrent(Runnable work) {
    UnitOfWork outer = CURRENT.get();
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      if (outer == null) {
        CURRENT.remove();
      } else {
        CURRENT.set(outer);
      }
    }
  }
}
