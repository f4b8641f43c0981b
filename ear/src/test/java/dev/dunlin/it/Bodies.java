package dev.dunlin.it;

/** Writes the bodies of requests without escaped quotes. */
public final class Bodies {
  private Bodies() {}

  /** JSON with single quotes, filled in as by format. */
  public static String json(String body, Object... values) {
    return String.format(body, values).replace('\'', '"');
  }
}
