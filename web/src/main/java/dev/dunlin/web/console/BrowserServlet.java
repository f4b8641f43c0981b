package dev.dunlin.web.console;

import dev.dunlin.inbound.TrustedProxies;
import dev.dunlin.platform.SecretRedaction;
import dev.dunlin.web.console.request.BrowserCall;
import dev.dunlin.web.console.request.ConsoleHtml;
import dev.dunlin.web.console.request.ErrorExplainer;
import dev.dunlin.web.console.request.UnsentForm;
import dev.dunlin.web.conventions.ApiCall;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;

/** What every answer of the console has: its security headers, its log line and its error page. */
public abstract class BrowserServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = Logger.getLogger("dev.dunlin.requests");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  @Inject transient ApiCall api;
  @Inject transient TrustedProxies proxies;
  @Inject transient ErrorExplainer problems;

  protected abstract void answer(BrowserCall call);

  /** Without the frame, which needs a session and the database. */
  static void showProblem(BrowserCall call, ErrorExplainer.Problem problem, boolean isSignedOut) {
    call.html(
        problem.status(),
        ConsoleHtml.render(
            call.isForDialog() ? "problemDialog" : "problem",
            Map.of("problem", problem, "unsent", UnsentForm.of(call), "isSignedOut", isSignedOut)));
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response) {
    long started = System.nanoTime();
    String forwarded = String.join(",", Collections.list(request.getHeaders("X-Forwarded-For")));
    BrowserCall call =
        new BrowserCall(
            request,
            response,
            api.requestId(),
            proxies.client(request.getRemoteAddr(), forwarded.isEmpty() ? null : forwarded));
    call.header("Content-Security-Policy", POLICY);
    call.header("X-Content-Type-Options", "nosniff");
    call.header("Referrer-Policy", "same-origin");
    call.header("Cache-Control", "no-store");
    call.header("X-Request-Id", call.requestId());
    try {
      if (Set.of("GET", "HEAD", "POST").contains(request.getMethod())) {
        answer(call);
      } else {
        call.header("Allow", "GET, HEAD, POST");
        response.setStatus(405);
      }
    } catch (RuntimeException failure) {
      ErrorExplainer.Problem problem = problems.of(failure);
      if (response.isCommitted()) {
        // Breaks the connection, so that half a download does not pass for a whole one.
        throw failure;
      }
      response.resetBuffer();
      showProblem(call, problem, false);
    } finally {
      call.deleteUploads();
    }
    LOG.info(
        () ->
            "%s %s %d %dms %s"
                .formatted(
                    request.getMethod(),
                    SecretRedaction.of(call.path()),
                    response.getStatus(),
                    Duration.ofNanos(System.nanoTime() - started).toMillis(),
                    call.requestId()));
  }
}
