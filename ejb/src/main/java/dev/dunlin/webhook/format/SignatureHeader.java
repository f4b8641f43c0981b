package dev.dunlin.webhook.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where signatures go. While a secret rolls there are two: in one header if it is a list, else in a
 * second header.
 *
 * @param prefix what comes before each signature
 * @param separator what comes between the entries of a list
 * @param timestampPrefix marks the entry of a list that holds the timestamp
 * @param previousName the vendor's own header for the old secret's signature
 */
record SignatureHeader(
    String name,
    String prefix,
    @Nullable String separator,
    @Nullable String timestampPrefix,
    @Nullable String previousName) {

  static SignatureHeader single(String name, String prefix) {
    return new SignatureHeader(name, prefix, null, null, null);
  }

  static SignatureHeader pair(String name, String previousName) {
    return new SignatureHeader(name, "", null, null, previousName);
  }

  static SignatureHeader list(
      String name, String prefix, String separator, @Nullable String timestampPrefix) {
    return new SignatureHeader(name, prefix, separator, timestampPrefix, null);
  }

  List<String> names() {
    return separator != null ? List.of(name) : List.of(name, secondName());
  }

  void write(
      Map<String, String> headers, String timestamp, String current, @Nullable String previous) {
    if (separator != null) {
      List<String> entries = new ArrayList<>();
      if (timestampPrefix != null) {
        entries.add(timestampPrefix + timestamp);
      }
      entries.add(prefix + current);
      if (previous != null) {
        entries.add(prefix + previous);
      }
      headers.put(name, String.join(separator, entries));
    } else if (previous == null) {
      headers.put(name, prefix + current);
    } else {
      // A receiver that knows of one header only must go on working with the secret that it has.
      boolean knowsBoth = previousName != null;
      headers.put(name, prefix + (knowsBoth ? current : previous));
      headers.put(secondName(), prefix + (knowsBoth ? previous : current));
    }
  }

  List<String> signatures(Headers headers) {
    return entries(headers, prefix).toList();
  }

  @Nullable String timestamp(Headers headers) {
    return timestampPrefix == null
        ? null
        : entries(headers, timestampPrefix).findFirst().orElse(null);
  }

  private String secondName() {
    return previousName != null ? previousName : name + "-Next";
  }

  private Stream<String> entries(Headers headers, String marker) {
    return names().stream()
        .map(headers::get)
        .filter(Objects::nonNull)
        .flatMap(
            value ->
                separator == null
                    ? Stream.of(value)
                    : Arrays.stream(value.split(Pattern.quote(separator), -1)))
        .map(String::strip)
        .filter(entry -> entry.startsWith(marker))
        .map(entry -> entry.substring(marker.length()));
  }
}
