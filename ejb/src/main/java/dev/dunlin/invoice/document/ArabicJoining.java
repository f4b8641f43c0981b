package dev.dunlin.invoice.document;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Joins Arabic-script letters by replacing them with Unicode's presentation forms. */
final class ArabicJoining {
  private enum Position {
    ISOLATED,
    INITIAL,
    MEDIAL,
    FINAL
  }

  private record Form(String letters, Position position) {}

  private static final char LAM = 0x0644;
  private static final char TATWEEL = 0x0640;
  private static final char ZERO_WIDTH_JOINER = 0x200D;
  private static final Map<Form, Character> FORMS = forms();

  private ArabicJoining() {}

  /** A letter whose form cannot be printed is left as it is. */
  static String join(String text, IntPredicate isPrintable) {
    StringBuilder joined = new StringBuilder();
    boolean isJoinedBefore = false;
    int at = 0;
    while (at < text.length()) {
      String letters = text.substring(at, at + 1);
      if (isMark(text.charAt(at))) {
        joined.append(letters);
        at++;
        continue;
      }
      if (text.charAt(at) == LAM && at + 1 < text.length()) {
        Character ligature = FORMS.get(new Form(text.substring(at, at + 2), Position.FINAL));
        if (ligature != null && isPrintable.test(ligature)) {
          letters = text.substring(at, at + 2);
        }
      }
      at += letters.length();
      boolean isJoinedAfter =
          joins(letters, Position.INITIAL) && joins(nextLetter(text, at), Position.FINAL);
      Character form = FORMS.get(new Form(letters, position(isJoinedBefore, isJoinedAfter)));
      joined.append(form != null && isPrintable.test(form) ? form.toString() : letters);
      isJoinedBefore = isJoinedAfter;
    }
    return joined.toString();
  }

  private static Position position(boolean isJoinedBefore, boolean isJoinedAfter) {
    if (isJoinedBefore) {
      return isJoinedAfter ? Position.MEDIAL : Position.FINAL;
    }
    return isJoinedAfter ? Position.INITIAL : Position.ISOLATED;
  }

  private static boolean joins(String letters, Position position) {
    return FORMS.containsKey(new Form(letters, position))
        || letters.indexOf(TATWEEL) == 0
        || letters.indexOf(ZERO_WIDTH_JOINER) == 0;
  }

  private static String nextLetter(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      if (!isMark(text.charAt(at))) {
        return text.substring(at, at + 1);
      }
    }
    return "";
  }

  private static boolean isMark(char character) {
    return Character.getType(character) == Character.NON_SPACING_MARK;
  }

  /** A form's name gives its position, and its compatibility mapping gives its letters. */
  private static Map<Form, Character> forms() {
    Map<Form, Character> forms = new HashMap<>();
    IntStream.concat(IntStream.rangeClosed(0xFE80, 0xFEFC), IntStream.rangeClosed(0xFB50, 0xFBFF))
        .filter(Character::isLetter)
        .forEach(
            form -> {
              String letters = Normalizer.normalize(Character.toString(form), Normalizer.Form.NFKC);
              for (Position position : Position.values()) {
                if (Character.getName(form).endsWith(position + " FORM")) {
                  forms.putIfAbsent(new Form(letters, position), (char) form);
                }
              }
            });
    return Map.copyOf(forms);
  }
}
