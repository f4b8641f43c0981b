package dev.dunlin.platform.outside;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The answers to one piece of work's {@link OutsideCall}s, kept from each run for the next. */
public final class OutsideAnswers {
  /** Each call costs another run. Work that needs many must make them all in one. */
  private static final int MOST_CALLS = 8;

  private static final ThreadLocal<@Nullable OutsideAnswers> CURRENT = new ThreadLocal<>();

  private final Map<Object, Supplier<?>> byKey = new HashMap<>();

  /** Runs a transaction. One that is inside another is given the outermost one's answers. */
  public <T> T during(Supplier<T> transaction) {
    if (CURRENT.get() != null) {
      return transaction.get();
    }
    CURRENT.set(this);
    try {
      return CallGuard.holding(transaction);
    } finally {
      CURRENT.remove();
    }
  }

  /** Makes the call. If an outer transaction is still open, that has to end first. */
  public void obtain(CallNeeded needed) {
    if (CURRENT.get() != null) {
      throw needed;
    }
    if (byKey.size() == MOST_CALLS) {
      throw new IllegalStateException("The work needs more than " + MOST_CALLS + " outside calls");
    }
    try {
      Object answer = needed.call.get();
      byKey.put(needed.key, () -> answer);
    } catch (RuntimeException failure) {
      byKey.put(
          needed.key,
          () -> {
            throw failure;
          });
    }
  }

  @SuppressWarnings("unchecked") // A key belongs to one call, and so to one type.
  static <T> T to(Object key, boolean hasEffect, Supplier<Supplier<T>> call) {
    OutsideAnswers answers = CURRENT.get();
    if (answers == null) {
      return call.get().get();
    }
    Supplier<?> known = answers.byKey.get(key);
    if (known == null) {
      throw new CallNeeded(key, hasEffect, call.get());
    }
    return (T) known.get();
  }
}
