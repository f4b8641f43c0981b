package dev.dunlin.web.admission;

import jakarta.ws.rs.core.HttpHeaders;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the key that a request carries, before anything is known of it. */
public final class PresentedKey {
  private static final String BEARER = "Bearer ";

  private PresentedKey() {}

  /** Empty if there is none. */
  public static String in(Function<String, @Nullable String> headers) {
    String authorization = headers.apply(HttpHeaders.AUTHORIZATION);
    String key =
        authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
            ? authorization.substring(BEARER.length())
            : headers.apply("X-Api-Key");
    return key == null ? "" : key.strip();
  }
}
