package dev.dunlin.webhook.endpoint;

import dev.dunlin.platform.Refusal;
import dev.dunlin.webhook.format.Scheme;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules for headers that an account adds to its webhooks. */
final class ExtraHeaders {
  private static final int MAX_HEADERS = 20;
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");
  private static final Pattern VALUE = Pattern.compile("[ -~]{1,4096}");
  private static final Pattern OF_HTTP =
      Pattern.compile(
          "(?i)host|connection|keep-alive|te|trailer|upgrade|expect|transfer-encoding|content-.*|proxy-.*");

  private ExtraHeaders() {}

  static void check(Map<String, String> headers, Scheme scheme) {
    if (headers.size() > MAX_HEADERS) {
      throw Refusal.invalid("headers", "must have at most " + MAX_HEADERS + " entries");
    }
    Set<String> taken = scheme.headerNames();
    headers.forEach(
        (name, value) -> {
          String param = "headers." + name;
          if (!NAME.matcher(name).matches()) {
            throw Refusal.invalid(param, "must be a header name of at most 64 characters");
          }
          if (OF_HTTP.matcher(name).matches() || !taken.add(name)) {
            throw Refusal.invalid(param, "is set already, by HTTP, the format or another entry");
          }
          if (!VALUE.matcher(value).matches()) {
            throw Refusal.invalid(param, "must be 1 to 4096 printable ASCII characters");
          }
        });
  }
}
