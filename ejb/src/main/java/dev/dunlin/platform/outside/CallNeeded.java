package dev.dunlin.platform.outside;

import jakarta.ejb.ApplicationException;
import java.util.function.Supplier;

/** Ends a transaction that cannot go on without an {@link OutsideCall}. Do not catch it. */
@ApplicationException(rollback = true)
public final class CallNeeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final transient Object key;
  final transient Supplier<?> call;
  private final boolean hasEffect;

  CallNeeded(Object key, boolean hasEffect, Supplier<?> call) {
    super("The transaction must end for an outside call", null, false, false);
    this.key = key;
    this.hasEffect = hasEffect;
    this.call = call;
  }

  public boolean hasEffect() {
    return hasEffect;
  }
}
