package dev.dunlin.invoice.document;

import java.text.Bidi;

/** Puts a line's characters in the order in which they are drawn, from left to right. */
final class VisualOrder {
  private static final String MIRRORED_PAIRS = "()[]{}<>«»‹›";

  private VisualOrder() {}

  static boolean isRightToLeft(String paragraph) {
    return !new Bidi(paragraph, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
  }

  static String of(String line, boolean inRightToLeftParagraph) {
    Bidi bidi =
        new Bidi(
            line,
            inRightToLeftParagraph ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    if (line.isEmpty() || bidi.isLeftToRight()) {
      return line;
    }
    byte[] levels = new byte[bidi.getRunCount()];
    String[] runs = new String[levels.length];
    for (int run = 0; run < runs.length; run++) {
      String text = line.substring(bidi.getRunStart(run), bidi.getRunLimit(run));
      levels[run] = (byte) bidi.getRunLevel(run);
      runs[run] = levels[run] % 2 == 0 ? text : reverse(text);
    }
    Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
    return String.join("", runs);
  }

  private static String reverse(String run) {
    StringBuilder reversed = new StringBuilder(run).reverse();
    for (int at = 0; at < reversed.length(); at++) {
      int pair = MIRRORED_PAIRS.indexOf(reversed.charAt(at));
      if (pair >= 0) {
        reversed.setCharAt(at, MIRRORED_PAIRS.charAt(pair ^ 1));
      }
    }
    return reversed.toString();
  }
}
