package dev.dunlin.imports.row;

import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.SheetRow;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One row's values by field. Whatever cannot be read is an {@link InvalidRowException} that names
 * its column.
 */
final class RowValues {
  private static final Set<String> YES =
      Set.of("true", "yes", "y", "1", "x", "wahr", "vrai", "verdadero", "ja", "oui");
  private static final Set<String> NO =
      Set.of("false", "no", "n", "0", "none", "falsch", "faux", "falso", "nein", "non");
  private static final Set<String> PLACEHOLDERS = Set.of("null", "n/a", "-", "–", "—", "{}", "[]");

  private final Header header;
  private final SheetRow row;
  private final String key;

  RowValues(Header header, SheetRow row, String key) {
    this.header = header;
    this.row = row;
    this.key = key;
  }

  /** The values under a numbered item's columns, or a metadata key's. */
  RowValues forKey(String otherKey) {
    return new RowValues(header, row, otherKey);
  }

  Cell cell(ImportField field) {
    Header.Column column = header.of(field).get(key);
    return column == null ? Cell.EMPTY : row.cell(column.index());
  }

  /** As it is written. Null if the cell is empty. */
  @Nullable String text(ImportField field) {
    String text = cell(field).text();
    if (text.indexOf(0) >= 0) {
      throw invalid(field, "must not contain NUL");
    }
    return text.isEmpty() ? null : text;
  }

  /** Null also for a placeholder such as NULL or a dash. */
  @Nullable String value(ImportField field) {
    String text = text(field);
    return text == null || PLACEHOLDERS.contains(text.toLowerCase(Locale.ROOT)) ? null : text;
  }

  /**
   * With full-width letters and digits made plain. The parser throws as {@link DateParser#parse}
   * does.
   */
  <T> @Nullable T parse(ImportField field, Function<String, T> parser) {
    String text = value(field);
    try {
      return text == null ? null : parser.apply(normalize(text));
    } catch (IllegalArgumentException unreadable) {
      throw invalid(field, String.valueOf(unreadable.getMessage()));
    }
  }

  /** A keyword, in lower case and with only its letters and digits. */
  <T> @Nullable T keyword(
      ImportField field, Function<String, @Nullable T> meaning, String expected) {
    String text = value(field);
    if (text == null) {
      return null;
    }
    T meant =
        meaning.apply(normalize(text).toLowerCase(Locale.ROOT).replaceAll("[\\s_-]|\\.$", ""));
    if (meant == null) {
      throw invalid(field, "must be " + expected);
    }
    return meant;
  }

  boolean isTrue(ImportField field) {
    return Boolean.TRUE.equals(
        keyword(
            field,
            word -> (YES.contains(word) || NO.contains(word)) ? YES.contains(word) : null,
            "true or false"));
  }

  String hint(ImportField field) {
    Header.Column column = header.of(field).get(key);
    return column == null ? "" : column.hint();
  }

  String column(ImportField field) {
    return header.nameOf(field, key);
  }

  InvalidRowException invalid(ImportField field, String problem) {
    return new InvalidRowException(
        column(field), InvalidRowException.quote(cell(field).text()) + " " + problem + ".");
  }

  static String normalize(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
  }
}
