package dev.dunlin.search;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What someone typed, as the database's {@code search_words} has folded it.
 *
 * @param phrase the words, with one space between them
 */
record TypedWords(String phrase) {
  private static final int GRAM = 3;

  boolean isEmpty() {
    return phrase.isEmpty();
  }

  boolean hasLongWord() {
    return words().stream().anyMatch(word -> !gramsOf(word).isEmpty());
  }

  /** Without an "and" between two others, since the name may have an ampersand. */
  List<String> words() {
    return List.of(phrase.replace(" and ", " ").split(" "));
  }

  /**
   * The keys of the index that a match must have. Two letters are a key only at a word's end, so
   * they are used only if no word is longer.
   */
  List<String> grams() {
    List<String> ofLong =
        words().stream().flatMap(word -> gramsOf(word).stream()).distinct().toList();
    return ofLong.isEmpty()
        ? words().stream().filter(word -> word.codePoints().count() == GRAM - 1).toList()
        : ofLong;
  }

  private static List<String> gramsOf(String word) {
    int[] letters = word.codePoints().toArray();
    return IntStream.rangeClosed(0, letters.length - GRAM)
        .mapToObj(place -> new String(letters, place, GRAM))
        .toList();
  }
}
