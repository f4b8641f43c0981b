package dev.dunlin.platform.csv;

import java.util.regex.Pattern;

/** Keeps text from being run as a spreadsheet's formula, in a way that can be undone exactly. */
public final class Formulas {
  // Apostrophes are part of it, so that text which only looks guarded is guarded too.
  private static final Pattern RISKY = Pattern.compile("'*+[=+\\-@＝＋－＠\\s]");

  private Formulas() {}

  /** Puts an apostrophe before text that starts as a formula may. */
  public static String guard(String text) {
    return RISKY.matcher(text).lookingAt() ? "'" + text : text;
  }

  public static String unguard(String text) {
    return text.startsWith("'") && RISKY.matcher(text).lookingAt() ? text.substring(1) : text;
  }
}
