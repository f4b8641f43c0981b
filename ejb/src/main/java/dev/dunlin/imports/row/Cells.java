package dev.dunlin.imports.row;

import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.Line;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One line's values by field. Whatever cannot be read is a {@link BadValue} that names its column.
 */
final class Cells {
  private static final Set<String> YES =
      Set.of("true", "yes", "y", "1", "x", "wahr", "vrai", "verdadero", "ja", "oui");
  private static final Set<String> NO =
      Set.of("false", "no", "n", "0", "none", "falsch", "faux", "falso", "nein", "non");
  private static final Set<String> NOTHING = Set.of("null", "n/a", "-", "–", "—", "{}", "[]");

  private final Header header;
  private final Line line;
  private final String key;

  Cells(Header header, Line line, String key) {
    this.header = header;
    this.line = line;
    this.key = key;
  }

  /** The cells under a numbered item's columns, or a metadata key's. */
  Cells at(String otherKey) {
    return new Cells(header, line, otherKey);
  }

  Cell cell(Field field) {
    KnownColumn column = header.of(field).get(key);
    return column == null ? Cell.EMPTY : line.cell(column.index());
  }

  /** As it stands. Null if the cell is empty. */
  @Nullable String text(Field field) {
    String text = cell(field).text();
    if (text.indexOf(0) >= 0) {
      throw bad(field, "must not contain NUL");
    }
    return text.isEmpty() ? null : text;
  }

  /** Null also for a placeholder such as NULL or a dash. */
  @Nullable String value(Field field) {
    String text = text(field);
    return text == null || NOTHING.contains(text.toLowerCase(Locale.ROOT)) ? null : text;
  }

  /**
   * With full-width letters and digits made plain. The parser throws as {@link Dates#read} does.
   */
  <T> @Nullable T parse(Field field, Function<String, T> parser) {
    String text = value(field);
    try {
      return text == null ? null : parser.apply(plain(text));
    } catch (IllegalArgumentException unreadable) {
      throw bad(field, String.valueOf(unreadable.getMessage()));
    }
  }

  /** A keyword, in lower case and with only its letters and digits. */
  <T> @Nullable T word(Field field, Function<String, @Nullable T> meaning, String expected) {
    String text = value(field);
    if (text == null) {
      return null;
    }
    T meant = meaning.apply(plain(text).toLowerCase(Locale.ROOT).replaceAll("[\\s_-]|\\.$", ""));
    if (meant == null) {
      throw bad(field, "must be " + expected);
    }
    return meant;
  }

  boolean isTrue(Field field) {
    return Boolean.TRUE.equals(
        word(
            field,
            word -> (YES.contains(word) || NO.contains(word)) ? YES.contains(word) : null,
            "true or false"));
  }

  String hint(Field field) {
    KnownColumn column = header.of(field).get(key);
    return column == null ? "" : column.hint();
  }

  String column(Field field) {
    return header.nameOf(field, key);
  }

  BadValue bad(Field field, String problem) {
    return new BadValue(column(field), BadValue.quote(cell(field).text()) + " " + problem + ".");
  }

  static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
  }
}
