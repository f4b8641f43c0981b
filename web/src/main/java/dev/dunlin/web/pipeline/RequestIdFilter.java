package dev.dunlin.web.pipeline;

import dev.dunlin.platform.SecretRedaction;
import dev.dunlin.web.conventions.ApiCall;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Gives every answer its request id and its success status, and logs it. */
@Provider
@ApplicationScoped
public class RequestIdFilter implements ContainerResponseFilter {
  private static final Logger LOG = Logger.getLogger("dev.dunlin.requests");

  @Inject ApiCall call;

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (response.getStatus() == 200) {
      response.setStatus(call.successStatus());
    }
    response.getHeaders().putSingle(AuthenticationFilter.REQUEST_ID, call.requestId());
    response.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
    response.getHeaders().putSingle("X-Content-Type-Options", "nosniff");
    // The query is left out, since a filter may hold an email address.
    String path = request.getUriInfo().getRequestUri().getRawPath();
    Level level = path.startsWith("/health") ? Level.FINE : Level.INFO;
    if (!LOG.isLoggable(level)) {
      return;
    }
    // Only a refused path can hold a secret that was pasted in place of an id.
    String shown = response.getStatus() < 400 ? path : SecretRedaction.of(path);
    // Given a supplier or no source, WildFly walks the whole stack to find the caller.
    LOG.logp(
        level,
        RequestIdFilter.class.getName(),
        "filter",
        request.getMethod()
            + " "
            + shown
            + " "
            + response.getStatus()
            + " "
            + call.elapsedMillis()
            + "ms "
            + call.requestId());
  }
}
