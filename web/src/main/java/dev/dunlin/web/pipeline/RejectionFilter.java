package dev.dunlin.web.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretRedaction;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.admission.Admission;
import dev.dunlin.web.admission.Rejection;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ErrorBody;
import dev.dunlin.web.hosted.ErrorPages;
import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.Optional;
import java.util.logging.Logger;

/** Answers a request that was not admitted, with a page for a person and JSON for a program. */
public class RejectionFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = Logger.getLogger("dev.dunlin.requests");

  @Inject transient ApiCall call;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Optional<Rejection> rejection = Admission.of(request).rejection();
    if (rejection.isEmpty()) {
      chain.doFilter(request, response);
      return;
    }
    Refusal refusal = rejection.get().refusal();
    int status = ErrorBody.status(refusal);
    String path = request.getRequestURI();
    if (status != HttpServletResponse.SC_BAD_REQUEST) {
      response.setHeader(HttpHeaders.RETRY_AFTER, "1");
    }
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (path.startsWith("/console")
        || ErrorPages.isForCustomer(path, request.getHeader(HttpHeaders.ACCEPT))) {
      ErrorPages.send(response, status);
    } else {
      response.setStatus(status);
      response.setContentType(MediaType.APPLICATION_JSON);
      response.getOutputStream().write(Json.write(ErrorBody.of(refusal)).getBytes(UTF_8));
    }
    LOG.info(
        "%s %s %d %dms %s"
            .formatted(
                request.getMethod(),
                SecretRedaction.of(path),
                status,
                call.elapsedMillis(),
                call.requestId()));
  }
}
