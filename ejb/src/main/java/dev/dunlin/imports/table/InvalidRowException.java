package dev.dunlin.imports.table;

import static java.util.Objects.requireNonNull;

/** Why a row cannot be imported, and the column to look at. */
public final class InvalidRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int QUOTED_CHARS = 60;

  private final String column;

  public InvalidRowException(String column, String cause) {
    super(cause, null, false, false);
    this.column = column;
  }

  /** Text from the file, made fit for a message. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("\"");
    text.codePoints()
        .limit(QUOTED_CHARS)
        .map(
            point ->
                Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE
                    ? '?'
                    : point)
        .forEach(shown::appendCodePoint);
    return shown + (text.codePointCount(0, text.length()) > QUOTED_CHARS ? "…\"" : "\"");
  }

  public String column() {
    return column;
  }

  public String explanation() {
    return requireNonNull(getMessage());
  }
}
