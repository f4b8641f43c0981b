package dev.dunlin.web.console.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.InputLimits;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names and values of a query or of a posted form. */
public record Parameters(Map<String, List<String>> values) {
  /** Far more than any form has. A megabyte of empty fields would take 30 MB of heap. */
  private static final int MAX_FIELDS = 10_000;

  public static Parameters parse(@Nullable String encoded) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    String[] pairs = requireNonNullElse(encoded, "").split("&", MAX_FIELDS + 1);
    if (pairs.length > MAX_FIELDS) {
      throw Refusal.malformed("The form has more than 10,000 fields.");
    }
    for (String pair : pairs) {
      if (!pair.isEmpty()) {
        String[] sides = pair.split("=", 2);
        values
            .computeIfAbsent(decode(sides[0]), name -> new ArrayList<>())
            .add(sides.length == 2 ? decode(sides[1]) : "");
      }
    }
    return new Parameters(values);
  }

  public static String encode(String text) {
    return java.net.URLEncoder.encode(text, UTF_8);
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  /** Empty text if there is none. */
  public String first(String name) {
    return all(name).stream().findFirst().orElse("");
  }

  /** Null removes the name. */
  public Parameters with(String name, @Nullable String value) {
    Map<String, List<String>> changed = new LinkedHashMap<>(values);
    changed.compute(name, (key, old) -> value == null ? null : List.of(value));
    return new Parameters(changed);
  }

  /** With its question mark, or empty text. */
  public String asQuery() {
    String encoded = encoded();
    return encoded.isEmpty() ? "" : "?" + encoded;
  }

  /** As {@link #parse} reads it. */
  public String encoded() {
    List<String> pairs = new ArrayList<>();
    values.forEach(
        (name, all) -> all.forEach(value -> pairs.add(encode(name) + "=" + encode(value))));
    return String.join("&", pairs);
  }

  private static String decode(String text) {
    try {
      String decoded = URLDecoder.decode(text, UTF_8);
      InputLimits.checkText(decoded, "The request");
      return decoded;
    } catch (IllegalArgumentException badEscape) {
      throw Refusal.malformed("The request has a % that starts no escape.");
    }
  }
}
