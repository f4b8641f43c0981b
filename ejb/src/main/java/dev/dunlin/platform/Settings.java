package dev.dunlin.platform;

import java.time.DateTimeException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.config.ConfigProvider;

/** The MicroProfile Config keys under {@code dunlin.}. A bad value stops the start and is named. */
public final class Settings {
  private Settings() {}

  public static Optional<String> text(String key) {
    return ConfigProvider.getConfig()
        .getOptionalValue("dunlin." + key, String.class)
        .map(String::strip);
  }

  public static <T> T parse(
      String key, String fallback, String expected, Function<String, T> parser) {
    try {
      return parser.apply(text(key).orElse(fallback));
    } catch (IllegalArgumentException | DateTimeException unusable) {
      // The cause is left out, since it may quote a secret.
      throw new IllegalStateException(refusal(key, expected));
    }
  }

  public static String variable(String key) {
    return ("dunlin." + key).toUpperCase(Locale.ROOT).replace('.', '_');
  }

  public static String refusal(String key, String expected) {
    return "The setting dunlin." + key + " (" + variable(key) + ") must be " + expected + ".";
  }

  public static int positive(String key, int fallback) {
    return parse(
        key,
        Integer.toString(fallback),
        "a whole number above 0",
        text -> {
          int value = Integer.parseInt(text);
          if (value < 1) {
            throw new IllegalArgumentException();
          }
          return value;
        });
  }
}
