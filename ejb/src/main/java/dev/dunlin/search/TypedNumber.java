package dev.dunlin.search;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A document's number as someone typed it: whole, or without its prefix, its punctuation or its
 * leading zeros.
 */
record TypedNumber(String prefix, String digits) {
  private static final int MOST_DIGITS = 18;

  /** The text may begin with the kind of document, given here as one word in lower case. */
  static TypedNumber of(String typed, String kind) {
    String text = bare(typed);
    int start = text.length();
    while (start > 0
        && text.length() - start < MOST_DIGITS
        && text.charAt(start - 1) >= '0'
        && text.charAt(start - 1) <= '9') {
      start--;
    }
    String prefix = text.substring(0, start).replaceFirst("^" + kind + "((no|nr|number)$)?", "");
    return new TypedNumber(prefix, text.substring(start));
  }

  /** A prefix may itself end in digits, so any tail of them can be the place in the sequence. */
  List<Long> sequences() {
    return IntStream.range(0, digits.length())
        .mapToObj(start -> Long.valueOf(digits.substring(start)))
        .distinct()
        .toList();
  }

  boolean means(String number, long sequence) {
    String whole = bare(number);
    // The prefix may end in digits, such as a year, which then run into the typed place.
    String stem = whole.replaceFirst("0*" + sequence + "$", "");
    return whole.equals(prefix + digits)
        || (sequence == Long.parseLong(digits) && whole.startsWith(prefix))
        || (prefix + digits).equals(stem + sequence);
  }

  private static String bare(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}0-9]", "");
  }
}
