package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column that Dunlin knows.
 *
 * @param key tells columns of one field apart: an item's number or a metadata key, else empty
 * @param rank of two columns for the same thing, the lower is read
 * @param hint what its name adds, in lower case: utc, a currency, or a layout such as ddmmyyyy
 */
record KnownColumn(int index, String name, Field field, String key, int rank, String hint) {
  private static final Pattern METADATA =
      Pattern.compile("(?i)(.+?)\\s*\\(metadata\\)|metadata\\s*[._:\\[ ]\\s*(.+?)]?");
  private static final Pattern ITEM = Pattern.compile("items?(\\d{1,2})(.+)");
  private static final Pattern TIME_HINT = Pattern.compile("utc|ddmmy+|mmddy+|y+mmdd");
  private static final Map<String, String> SIGNS = Map.of("€", "eur", "£", "gbp");

  static Optional<KnownColumn> of(int index, String name, ImportKind kind) {
    if (name.length() > 200) {
      return Optional.empty();
    }
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
    Matcher metadata = METADATA.matcher(plain);
    if (metadata.matches()) {
      String key = requireNonNullElse(metadata.group(1), metadata.group(2));
      return Optional.of(new KnownColumn(index, name, Field.METADATA, key, 0, ""));
    }
    for (Map.Entry<String, String> sign : SIGNS.entrySet()) {
      plain = plain.replace(sign.getKey(), sign.getValue());
    }
    String word =
        plain.toLowerCase(Locale.ROOT).replaceAll("\\((optional|required)\\)|[^\\p{L}\\d]", "");
    if (word.equals("id")) {
      Field own = kind == ImportKind.CUSTOMERS ? Field.CUSTOMER_ID : Field.SUBSCRIPTION_ID;
      return Optional.of(new KnownColumn(index, name, own, "", own.names.size(), ""));
    }
    Matcher item = ITEM.matcher(word);
    return item.matches()
        ? named(index, name, item.group(2), "%02d".formatted(Integer.parseInt(item.group(1))), kind)
        : named(index, name, word, "", kind);
  }

  private static Optional<KnownColumn> named(
      int index, String name, String word, String key, ImportKind kind) {
    for (Field field : Field.values()) {
      for (String known : field.names) {
        if (word.startsWith(known) && field.describes(kind)) {
          String hint = word.substring(known.length());
          if (takes(field, hint)) {
            return Optional.of(
                new KnownColumn(index, name, field, key, field.names.indexOf(known), hint));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean takes(Field field, String hint) {
    return hint.isEmpty()
        || (Field.TIMES.contains(field) && TIME_HINT.matcher(hint).matches())
        || (Field.AMOUNTS.contains(field) && Amounts.currency(hint).isPresent());
  }
}
