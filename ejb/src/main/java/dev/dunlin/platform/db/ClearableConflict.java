package dev.dunlin.platform.db;

import dev.dunlin.platform.Refusal;

/** A conflict that something outside the transaction may clear. The work then gets a second try. */
public final class ClearableConflict extends Refusal {
  private static final long serialVersionUID = 1L;

  private final transient Runnable clear;

  public ClearableConflict(String code, String message, Runnable clear) {
    super(Kind.CONFLICT, code, message, null);
    this.clear = clear;
  }

  void tryToClear() {
    clear.run();
  }
}
