package dev.dunlin.hosted;

import dev.dunlin.platform.Refusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Checks the fields that checkout and portal sessions share. */
public final class SessionChecks {
  private SessionChecks() {}

  public static void expiry(Instant expiresAt, Instant now, Duration longest) {
    if (!expiresAt.isAfter(now) || expiresAt.isAfter(now.plus(longest))) {
      throw Refusal.invalid(
          "expires_at", "must be within the next " + longest.toDays() + " days; it is now " + now);
    }
  }

  /** The customer's browser goes there, not Dunlin, so any host will do. */
  public static void returnUrl(@Nullable String url, String param, boolean livemode) {
    if (url != null && !isWebUrl(url, livemode ? "https" : "https?")) {
      throw Refusal.invalid(
          param, livemode ? "must be an https URL" : "must be an http or https URL");
    }
  }

  private static boolean isWebUrl(String url, String schemes) {
    try {
      return url.matches(schemes + "://[!-~]+") && new URI(url).getRawAuthority() != null;
    } catch (URISyntaxException malformed) {
      return false;
    }
  }
}
