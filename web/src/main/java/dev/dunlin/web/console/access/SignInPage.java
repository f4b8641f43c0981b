package dev.dunlin.web.console.access;

import static java.util.Objects.requireNonNull;

import dev.dunlin.identity.OpenIdProvider;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.ConsoleServlet;
import dev.dunlin.web.console.CsrfTokens;
import dev.dunlin.web.console.request.BrowserCall;
import dev.dunlin.web.console.request.ConsoleHtml;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the ways of signing in share: the page that they start from, and where they lead. */
@ApplicationScoped
public class SignInPage {
  /** There is no session yet to tie the form to. */
  private static final String VISITOR_COOKIE = "dunlin_visitor";

  @Inject CsrfTokens csrf;
  @Inject OpenIdProvider provider;

  /** Only pages of the console, so that a link to the sign-in page cannot lead elsewhere. */
  static String destination(String next) {
    return next.length() <= 1000 && next.matches("/console(/[\\w-]+)*+(\\?[\\w=&%+.*-]*)?")
        ? next
        : ConsoleRoutes.ROOT;
  }

  void show(BrowserCall call, String next, String username, @Nullable Refusal refusal) {
    String visitor =
        call.cookie(VISITOR_COOKIE)
            .filter(value -> value.matches("\\w{26}"))
            .orElseGet(() -> Ids.random(26));
    call.setCookie(VISITOR_COOKIE, visitor);
    int status = refusal == null ? 200 : ErrorBody.status(refusal);
    call.html(
        // A 401 would have to name an HTTP authentication scheme.
        status == 401 ? 403 : status,
        ConsoleHtml.render(
            "signIn",
            Map.of(
                "csrf",
                csrf.of(visitor),
                "query",
                next.isEmpty() ? "" : "?next=" + Parameters.encode(destination(next)),
                "username",
                username,
                "error",
                refusal == null ? "" : requireNonNull(refusal.getMessage()),
                "provider",
                provider.name())));
  }

  void checkForm(BrowserCall call) {
    csrf.check(call, call.cookie(VISITOR_COOKIE).orElseGet(() -> Ids.random(26)));
  }

  void enter(BrowserCall call, String sessionToken, String next) {
    call.setCookie(ConsoleServlet.SESSION_COOKIE, sessionToken);
    call.redirect(destination(next));
  }
}
