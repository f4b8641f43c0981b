package dev.dunlin.imports.table;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column that is read.
 *
 * @param key tells columns of one field apart: an item's number or a metadata key, else empty
 * @param rank of two columns for the same thing, the lower is read
 * @param hint what its name adds, in lower case: utc, a currency, or a layout such as ddmmyyyy
 */
public record Column(int index, String name, ImportField field, String key, int rank, String hint) {
  private static final int MAPPED = -1;
  private static final int MAX_NAME_CHARS = 200;
  private static final Pattern METADATA =
      Pattern.compile("(?i)(.+?)\\s*\\(metadata\\)|metadata\\s*[._:\\[ ]\\s*(.+?)]?");
  private static final Pattern ITEM = Pattern.compile("items?(\\d{1,2})(.+)");
  private static final Pattern TIME_HINT = Pattern.compile("utc|ddmmy+|mmddy+|y+mmdd");
  private static final Pattern NOISE = Pattern.compile("\\((optional|required)\\)|[^\\p{L}\\d]");

  /** Whether the user has said what it means. */
  public boolean isMapped() {
    return rank == MAPPED;
  }

  /** A heading in lower case, with only its letters and digits. */
  public static String word(String heading) {
    if (heading.length() > MAX_NAME_CHARS) {
      return "";
    }
    String plain =
        Normalizer.normalize(heading, Normalizer.Form.NFKC)
            .replace("€", "eur")
            .replace("£", "gbp")
            .replace("%", "percent");
    return NOISE.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** What its field is called in a column mapping. */
  String fieldName() {
    if (key.isEmpty()) {
      return field.apiName();
    }
    return field == ImportField.METADATA
        ? "metadata." + key
        : "items." + Integer.parseInt(key) + "." + field.apiName();
  }

  /** Empty if Dunlin does not know the name. */
  static Optional<Column> of(int index, String name, ImportKind kind) {
    if (name.length() > MAX_NAME_CHARS) {
      return Optional.empty();
    }
    Matcher metadata = METADATA.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC));
    if (metadata.matches()) {
      String key = requireNonNullElse(metadata.group(1), metadata.group(2));
      return Optional.of(new Column(index, name, ImportField.METADATA, key, 0, ""));
    }
    String word = word(name);
    if (word.equals("id")) {
      ImportField own =
          kind == ImportKind.CUSTOMERS ? ImportField.CUSTOMER_ID : ImportField.SUBSCRIPTION_ID;
      return Optional.of(new Column(index, name, own, "", own.names.size(), ""));
    }
    Matcher item = ITEM.matcher(word);
    return item.matches()
        ? named(index, name, item.group(2), "%02d".formatted(Integer.parseInt(item.group(1))), kind)
        : named(index, name, word, "", kind);
  }

  /** It means what a column named {@code target} would, and keeps a hint such as "(UTC)". */
  static Optional<Column> mapped(int index, String name, String target, ImportKind kind) {
    String own = word(name.substring(Math.max(0, name.lastIndexOf('('))));
    return of(index, target, kind)
        .map(
            meant ->
                new Column(
                    index,
                    name,
                    meant.field,
                    meant.key,
                    MAPPED,
                    meant.hint.isEmpty() && takes(meant.field, own) ? own : meant.hint));
  }

  private static Optional<Column> named(
      int index, String name, String word, String key, ImportKind kind) {
    for (ImportField field : ImportField.values()) {
      for (String known : field.names) {
        if (word.startsWith(known) && field.describes(kind)) {
          String hint = word.substring(known.length());
          if (takes(field, hint)) {
            return Optional.of(
                new Column(index, name, field, key, field.names.indexOf(known), hint));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean takes(ImportField field, String hint) {
    return hint.isEmpty()
        || (ImportField.TIMES.contains(field) && TIME_HINT.matcher(hint).matches())
        || (ImportField.AMOUNTS.contains(field) && AmountParser.currency(hint).isPresent());
  }
}
