package dev.dunlin.customer;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The method that a customer has picked on a page. It is preferred for the charges that one piece
 * of work begins, and nothing stores that preference, so a decline leaves no trace of it.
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
