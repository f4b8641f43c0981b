package dev.dunlin.it.api.routes;

import dev.dunlin.it.api.Field;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the generated test puts in the place of a good value. */
final class BadValues {
  /** JSON text, and whether every route must refuse it. The rest may be valid for some field. */
  record Bad(String json, boolean isAlwaysWrong) {}

  /** It does not compress, so it is too long for an index of PostgreSQL's. */
  static final String LONG_TEXT =
      new Random(1)
          .ints(3000, 'a', 'z' + 1)
          .mapToObj(Character::toString)
          .collect(Collectors.joining());

  private BadValues() {}

  static List<Bad> inBody(Field field) {
    // An address is never dropped or made up, so that Dunlin can call only the test's listener.
    if (field.isAddress()) {
      return field.type().equals("string")
          ? values(
              List.of("[[]]", "\"$url\\u0000\""),
              List.of("\"$url/" + LONG_TEXT + "\"", "\"$url/%zz {\""))
          : values(List.of("7"), List.of());
    }
    if (field.schema().has("enum")) {
      return values(List.of("0", "\"nonsense\""), List.of("null"));
    }
    return switch (field.type()) {
      case "string" ->
          field.schema().has("format")
              ? values(
                  List.of("[[]]", "99999999999999999999"),
                  List.of("null", "0", "\"8999-12-31T23:59:59Z\""))
              : values(
                  List.of("[[]]", "\"a\\u0000\""),
                  List.of("null", "\"\"", "\"" + LONG_TEXT + "\""));
      case "integer" ->
          values(List.of("\"1\"", "1e400"), List.of("null", "0", "-2147483648", largest(field)));
      case "number" ->
          values(List.of("[[]]"), List.of("null", "-1", "1e999999999", "1e-999999999"));
      case "boolean" -> values(List.of("\"true\""), List.of("null"));
      case "array" -> values(List.of("7"), List.of("null", "[]"));
      case "object" ->
          field.schema().has("properties")
              ? values(List.of("7"), List.of("null", "{}"))
              : values(
                  List.of("7", "{\"\\u0000\":1}", nested(40)),
                  List.of("null", "{\"a\":1e999999999}"));
      default -> values(List.of("\"\\u0000\""), List.of("null", "[[]]", "1e999999999"));
    };
  }

  /** Escaped for a URL. */
  static List<String> inQuery(Field parameter) {
    if (parameter.isAddress()) {
      return List.of("$url%00");
    }
    if (parameter.schema().has("format") || parameter.name().matches("from|to")) {
      return List.of(
          "%00", "-1", "99999999999999999999", "0000-01-01", "9999-12-31", "8999-12-31T23:59:59Z");
    }
    return List.of("%00", "", "%27%5C%25" + LONG_TEXT);
  }

  static String nested(int depth) {
    return "{\"metadata\":".repeat(depth) + "1" + "}".repeat(depth);
  }

  /** The largest that gets past the schema, and so reaches the arithmetic. */
  private static String largest(Field field) {
    if (field.schema().has("maximum")) {
      return field.schema().get("maximum").toString();
    }
    return Long.toString(
        field.schema().path("format").asString("").equals("int32")
            ? Integer.MAX_VALUE
            : Long.MAX_VALUE);
  }

  private static List<Bad> values(List<String> wrong, List<String> odd) {
    return Stream.concat(
            wrong.stream().map(json -> new Bad(json, true)),
            odd.stream().map(json -> new Bad(json, false)))
        .toList();
  }
}
