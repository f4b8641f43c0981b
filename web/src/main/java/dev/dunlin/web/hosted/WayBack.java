package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the page from which an invoice was opened. People pass an invoice's URL on, so the link
 * to their portal must not be in it, and waits in a cookie.
 */
record WayBack(LinkKind kind, String token) {
  private static final String COOKIE = "dunlin_from";
  private static final Pattern KEPT =
      Pattern.compile(COOKIE + "=(CHECKOUT|PORTAL|PAYMENT_METHOD)~([\\w.-]+)");

  static String cookieFor(SignedLink page) {
    return LinkCookie.of(
        COOKIE, page.kind().name() + "~" + page.token(), LinkKind.INVOICE.path(), null);
  }

  static Optional<WayBack> in(@Nullable String cookies) {
    return KEPT.matcher(requireNonNullElse(cookies, ""))
        .results()
        .findFirst()
        .map(kept -> new WayBack(LinkKind.valueOf(kept.group(1)), kept.group(2)));
  }
}
