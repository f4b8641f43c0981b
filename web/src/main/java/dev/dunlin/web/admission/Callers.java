package dev.dunlin.web.admission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.inbound.TrustedProxies;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.link.Signatures;
import dev.dunlin.web.console.ConsoleServlet;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells whose turns a request takes. It asks no database, since the request has no turn yet. */
@ApplicationScoped
public class Callers {
  private static final Pattern TOKEN =
      Pattern.compile("(?:^|&)token=((\\w{1,40})\\.[\\w.-]{1,60})\\.([0-9a-f]{64})");

  @Inject Signatures signatures;
  @Inject TrustedProxies proxies;

  String of(Share share, String path, HttpServletRequest request) {
    Optional<String> named =
        switch (share) {
          case API -> key(request);
          case UPLOADS -> key(request).or(() -> session(request));
          case HOSTED_PAGES -> account(path, requireNonNullElse(request.getQueryString(), ""));
          case INCOMING_WEBHOOKS ->
              Optional.of(path.substring(path.lastIndexOf('/') + 1))
                  .filter(Ids::isWellFormed)
                  .map(sender -> "sender " + sender);
          case OTHERS -> session(request);
          case HEALTH -> Optional.of("anyone");
        };
    return named.orElseGet(() -> "address " + address(request));
  }

  private static Optional<String> key(HttpServletRequest request) {
    String key = PresentedKey.in(request::getHeader);
    return key.isEmpty() ? Optional.empty() : Optional.of("key " + key);
  }

  private static Optional<String> session(HttpServletRequest request) {
    return Arrays.stream(requireNonNullElse(request.getCookies(), new Cookie[0]))
        .filter(cookie -> cookie.getName().equals(ConsoleServlet.SESSION_COOKIE))
        .map(cookie -> "session " + cookie.getValue())
        .findFirst();
  }

  /** Only a link with a good signature, or anyone could use up an account's turns by naming it. */
  private Optional<String> account(String path, String query) {
    Matcher token = TOKEN.matcher(query);
    return Share.linkKind(path)
        .filter(kind -> token.find())
        .filter(
            kind ->
                MessageDigest.isEqual(
                    signatures.sign(kind.path(), token.group(1)).getBytes(UTF_8),
                    token.group(3).getBytes(UTF_8)))
        .map(kind -> "account " + token.group(2));
  }

  private String address(HttpServletRequest request) {
    String forwarded = String.join(",", Collections.list(request.getHeaders("X-Forwarded-For")));
    return proxies.client(request.getRemoteAddr(), forwarded.isEmpty() ? null : forwarded);
  }
}
