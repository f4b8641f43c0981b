package dev.dunlin.imports.row;

import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.Column;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.json.InputLimits;
import dev.dunlin.platform.json.Json;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.node.ObjectNode;

/**
 * One row's values by field. Whatever cannot be read is an {@link InvalidRowException} that names
 * its column.
 */
final class RowValues {
  private static final Set<String> YES =
      Set.of("true", "yes", "y", "on", "1", "x", "wahr", "vrai", "verdadero", "ja", "oui");
  private static final Set<String> NO =
      Set.of("false", "no", "n", "off", "0", "none", "falsch", "faux", "falso", "nein", "non");
  static final int MAX_ID_CHARS = 255;

  private static final Pattern ZERO = Pattern.compile("\\p{Sc}?0[-0:/., ]*[%\\p{Sc}]?");
  private static final Set<String> PLACEHOLDERS = Set.of("null", "n/a", "-", "–", "—", "{}", "[]");

  private final Header header;
  private final SheetRow row;
  private final String key;
  private final List<RowNote> warnings;

  RowValues(Header header, SheetRow row) {
    this(header, row, "", new ArrayList<>());
  }

  private RowValues(Header header, SheetRow row, String key, List<RowNote> warnings) {
    this.header = header;
    this.row = row;
    this.key = key;
    this.warnings = warnings;
  }

  /** The values under a numbered item's columns, or a metadata key's. */
  RowValues forKey(String otherKey) {
    return new RowValues(header, row, otherKey, warnings);
  }

  /** Another row of the same subscription, which shares this one's warnings. */
  RowValues forRow(SheetRow other) {
    return new RowValues(header, other, key, warnings);
  }

  Header header() {
    return header;
  }

  List<RowNote> warnings() {
    return warnings;
  }

  void warn(ImportField field, String cause) {
    warnings.add(new RowNote(row.number(), column(field), cause));
  }

  /** Whether a cell says anything but "none", "no" or zero. */
  static boolean saysSomething(String text) {
    return !isBlank(text) && !saysNo(text) && !ZERO.matcher(text).matches();
  }

  static boolean saysNo(String text) {
    return NO.contains(text.toLowerCase(Locale.ROOT));
  }

  static boolean isBlank(String text) {
    return text.isEmpty() || PLACEHOLDERS.contains(text.toLowerCase(Locale.ROOT));
  }

  boolean says(ImportField field) {
    return saysSomething(cell(field).text());
  }

  /** For a column that holds either a date, or yes or no. */
  boolean saysYes(ImportField field) {
    return YES.contains(cell(field).text().toLowerCase(Locale.ROOT));
  }

  /** False if the cell is empty. */
  boolean isFalse(ImportField field) {
    return value(field) != null && !isTrue(field);
  }

  Cell cell(ImportField field) {
    Column column = header.of(field).get(key);
    return column == null ? Cell.EMPTY : row.cell(column.index());
  }

  /** As it is written. Null if the cell is empty. */
  @Nullable String text(ImportField field) {
    String text = cell(field).text();
    if (!InputLimits.canBeStored(text)) {
      throw invalid(field, "must not contain NUL or an unpaired surrogate");
    }
    return text.isEmpty() ? null : text;
  }

  /** Null also for a placeholder such as NULL or a dash. */
  @Nullable String value(ImportField field) {
    String text = text(field);
    return text == null || isBlank(text) ? null : text;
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
    T meant = meaning.apply(word(text));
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

  ObjectNode metadata() {
    ObjectNode metadata = object(ImportField.METADATA);
    for (String key : header.of(ImportField.METADATA).keySet()) {
      String value = key.isEmpty() ? null : forKey(key).text(ImportField.METADATA);
      if (value != null) {
        metadata.put(key, value);
      }
    }
    return metadata;
  }

  ObjectNode object(ImportField field) {
    try {
      return Json.object(value(field));
    } catch (JacksonException | NumberFormatException malformed) {
      throw invalid(field, "must be a JSON object");
    }
  }

  @Nullable String id(ImportField field) {
    String id = value(field);
    if (id != null && id.length() > MAX_ID_CHARS) {
      throw invalid(field, "must have at most 255 characters");
    }
    if (id != null && id.matches("\\d[.,]\\d+E\\+\\d+")) {
      throw invalid(
          field,
          "has been rounded by a spreadsheet. Format the column as text, and enter the ids again");
    }
    return id;
  }

  boolean isMapped(ImportField field) {
    Column column = header.of(field).get(key);
    return column != null && column.isMapped();
  }

  String hint(ImportField field) {
    Column column = header.of(field).get(key);
    return column == null ? "" : column.hint();
  }

  String column(ImportField field) {
    return header.nameOf(field, key);
  }

  InvalidRowException invalid(ImportField field, String problem) {
    return new InvalidRowException(
        column(field), InvalidRowException.quote(cell(field).text()) + " " + problem + ".");
  }

  static String word(String text) {
    return normalize(text).toLowerCase(Locale.ROOT).replaceAll("[\\s_-]|\\.$", "");
  }

  static String normalize(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
  }
}
