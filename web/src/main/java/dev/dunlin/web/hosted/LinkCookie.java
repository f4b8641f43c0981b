package dev.dunlin.web.hosted;

import dev.dunlin.platform.PublicUrl;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Keeps a link in the browser for one route, where putting it in a URL would give it away. */
final class LinkCookie {
  private LinkCookie() {}

  /**
   * The value of a {@code Set-Cookie} header. With no lifetime, it lasts until the browser closes.
   */
  static String of(String name, String value, String route, @Nullable Duration lifetime) {
    URI reader = URI.create(PublicUrl.of(route));
    return name
        + "="
        + value
        + "; Path="
        + reader.getRawPath()
        + (lifetime == null ? "" : "; Max-Age=" + lifetime.toSeconds())
        + "; HttpOnly; SameSite=Lax"
        + (reader.getScheme().equals("https") ? "; Secure" : "");
  }
}
