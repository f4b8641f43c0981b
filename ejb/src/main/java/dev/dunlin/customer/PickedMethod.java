package dev.dunlin.customer;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The method that a customer has picked on a page. It is preferred for the charges that one piece
 * of work begins, and nothing stores that preference, so a decline leaves no trace of it.
 *
 * <p>It is no parameter, because observers begin some of those charges: when the balance pays an
 * overdue invoice, billing restarts and charges a new one.
 */
public final class PickedMethod {
  private static final ThreadLocal<@Nullable String> CURRENT = new ThreadLocal<>();

  private PickedMethod() {}

  /** Calls do not nest. With no method, the work charges the usual one. */
  public static <T> T during(@Nullable String methodId, Supplier<T> work) {
    CURRENT.set(methodId);
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  static @Nullable String orElse(@Nullable String preferredId) {
    String picked = CURRENT.get();
    return picked == null ? preferredId : picked;
  }
}
