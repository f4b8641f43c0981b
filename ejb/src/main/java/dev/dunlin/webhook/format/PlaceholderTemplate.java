package dev.dunlin.webhook.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with {placeholders}, parsed once. A value is never searched for further placeholders. */
final class PlaceholderTemplate<T> {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([a-z_]+)}");

  private final List<Function<T, String>> parts = new ArrayList<>();

  PlaceholderTemplate(String text, Map<String, Function<T, String>> values) {
    Matcher placeholder = PLACEHOLDER.matcher(text);
    int done = 0;
    while (placeholder.find()) {
      Function<T, String> value = values.get(placeholder.group(1));
      if (value == null) {
        throw new IllegalArgumentException("has the unknown placeholder " + placeholder.group());
      }
      addLiteral(text.substring(done, placeholder.start()));
      parts.add(value);
      done = placeholder.end();
    }
    addLiteral(text.substring(done));
  }

  String fill(T from) {
    String[] filled = new String[parts.size()];
    for (int i = 0; i < filled.length; i++) {
      filled[i] = parts.get(i).apply(from);
    }
    return String.join("", filled);
  }

  private void addLiteral(String literal) {
    if (!literal.isEmpty()) {
      parts.add(unused -> literal);
    }
  }
}
