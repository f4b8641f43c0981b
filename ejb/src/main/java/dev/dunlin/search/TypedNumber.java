package dev.dunlin.search;

import java.util.List;
import java.util.stream.IntStream;

/** A document's number as someone typed it: whole, or without its prefix or its leading zeros. */
record TypedNumber(String prefix, String digits) {
  private static final int MOST_DIGITS = 18;

  static TypedNumber of(String typed) {
    String text = typed.startsWith("#") ? typed.substring(1) : typed;
    int start = text.length();
    while (start > 0
        && text.length() - start < MOST_DIGITS
        && text.charAt(start - 1) >= '0'
        && text.charAt(start - 1) <= '9') {
      start--;
    }
    return new TypedNumber(text.substring(0, start), text.substring(start));
  }

  /** A prefix may itself end in digits, so any tail of them can be the place in the sequence. */
  List<Long> sequences() {
    return IntStream.range(0, digits.length())
        .mapToObj(start -> Long.valueOf(digits.substring(start)))
        .distinct()
        .toList();
  }

  boolean means(String number, long sequence) {
    return number.equalsIgnoreCase(prefix + digits)
        || (sequence == Long.parseLong(digits)
            && number.regionMatches(true, 0, prefix, 0, prefix.length()));
  }
}
