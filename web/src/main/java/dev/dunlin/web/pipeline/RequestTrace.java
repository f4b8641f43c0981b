package dev.dunlin.web.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.SecretRedaction;
import dev.dunlin.platform.trace.Telemetry;
import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.telemetry.RequestMetrics;
import dev.dunlin.web.admission.Admission;
import dev.dunlin.web.conventions.ApiCall;
import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;

/**
 * Gives every request its id, its log fields and its span. The span names the route and never the
 * URL.
 */
public class RequestTrace extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

  @Inject transient ApiCall call;
  @Inject transient RequestMetrics metrics;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    call.startedAt(Admission.of(request).startedNanos());
    String given = request.getHeader(AuthenticationFilter.REQUEST_ID);
    if (given != null && AuthenticationFilter.PRINTABLE.matcher(given).matches()) {
      call.useRequestId(SecretRedaction.of(given));
    }
    response.setHeader(AuthenticationFilter.REQUEST_ID, call.requestId());
    if (request.getRequestURI().startsWith("/health")) {
      chain.doFilter(request, response);
      return;
    }
    TracedOperation operation =
        TracedOperation.request(call.requestId(), request.getHeader("traceparent"));
    TracedOperation.Stay stay = operation.enter();
    int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    try {
      chain.doFilter(request, response);
      status = response.getStatus();
    } finally {
      stay.close();
      if (Telemetry.isOn()) {
        end(operation, request, status);
      }
    }
  }

  private void end(TracedOperation operation, HttpServletRequest request, int status) {
    String method = METHODS.contains(request.getMethod()) ? request.getMethod() : "_OTHER";
    String route = requireNonNullElse(call.route(), request.getHttpServletMapping().getPattern());
    if (status >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
      operation.failed(Integer.toString(status));
    }
    operation
        .named(method + " " + route)
        .note("http.request.method", method)
        .note("http.route", route)
        .note("http.response.status_code", status)
        .end();
    metrics.answered(method, route, status, Duration.ofMillis(call.elapsedMillis()));
  }
}
