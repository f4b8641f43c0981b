package dev.dunlin.it.api.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A request as a line of text spells it, in which {@code $name} stands for an object's id. */
record Request(String method, String target, @Nullable String body) {
  private static final Pattern NAME = Pattern.compile("\\$([a-z_]+)");
  private static final JsonMapper LENIENT =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES).build();

  /** A body is JSON whose names need no quotes, or else a file. */
  static Request parse(String line) {
    String[] parts = line.split(" ", 3);
    if (parts.length == 2) {
      return new Request(parts[0], parts[1], null);
    }
    return new Request(
        parts[0],
        parts[1],
        parts[2].startsWith("{")
            ? LENIENT.readTree(parts[2]).toString()
            : parts[2].replace("\\n", "\n"));
  }

  /** The lines of a resource, without comments and blank ones. */
  static List<String> linesOf(String resource) {
    try (InputStream in = requireNonNull(Request.class.getResourceAsStream("/api/" + resource))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  String path() {
    return target.split("\\?", 2)[0];
  }

  JsonNode json() {
    return LENIENT.readTree(body == null || !body.startsWith("{") ? "{}" : body);
  }

  List<String> names() {
    return NAME.matcher(target + " " + body)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .toList();
  }

  Request filled(UnaryOperator<String> values) {
    UnaryOperator<String> fill =
        text ->
            NAME.matcher(text)
                .replaceAll(name -> Matcher.quoteReplacement(values.apply(name.group(1))));
    return new Request(method, fill.apply(target), body == null ? null : fill.apply(body));
  }

  Request withBody(String other) {
    return new Request(method, target, other);
  }

  /** Adds or replaces a query parameter, whose value is already escaped. */
  Request withQuery(String name, String value) {
    Stream<String> others =
        Stream.of(target.split("[?&]")).skip(1).filter(pair -> !pair.startsWith(name + "="));
    String query =
        Stream.concat(others, Stream.of(name + "=" + value)).collect(Collectors.joining("&"));
    return new Request(method, path() + "?" + query, body);
  }

  @Override
  public String toString() {
    String whole = method + " " + target + (body == null ? "" : " " + body);
    return whole.length() <= 400 ? whole : whole.substring(0, 400) + "…";
  }
}
