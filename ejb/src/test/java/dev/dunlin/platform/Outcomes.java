package dev.dunlin.platform;

import static java.util.Objects.requireNonNull;

/** Puts what a check did into one cell of a table. */
public final class Outcomes {
  private Outcomes() {}

  /** The message of the refusal that it throws, or "ok". */
  public static String of(Runnable check) {
    try {
      check.run();
      return "ok";
    } catch (Refusal refusal) {
      return requireNonNull(refusal.getMessage());
    }
  }
}
