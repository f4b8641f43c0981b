package dev.dunlin.web.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.inbound.WebhookReceiver;
import dev.dunlin.platform.SecretRedaction;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Where processors and other sources post their webhooks; a signature stands in for a key. It is a
 * servlet because JAX-RS refuses a request whose Content-Type it cannot parse.
 */
@WebServlet("/inbound/*")
public class InboundServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = Logger.getLogger("dev.dunlin.requests");

  @Inject transient WebhookReceiver webhooks;
  @Inject transient ErrorMapper errors;
  @Inject transient ApiCall call;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (!request.getMethod().equals("POST")) {
      response.setHeader(HttpHeaders.ALLOW, "POST");
      answer(request, response, 405, ErrorBody.ofStatus(405));
      return;
    }
    String path = request.getPathInfo();
    try {
      byte[] body = AuthenticationFilter.readBody(request.getInputStream());
      String senderId = path == null ? "" : path.substring(1);
      answer(
          request,
          response,
          200,
          webhooks.receive(senderId, request.getRemoteAddr(), name -> header(request, name), body));
    } catch (RuntimeException failure) {
      try (Response error = errors.toResponse(failure)) {
        String retryAfter = error.getHeaderString(HttpHeaders.RETRY_AFTER);
        if (retryAfter != null) {
          response.setHeader(HttpHeaders.RETRY_AFTER, retryAfter);
        }
        answer(request, response, error.getStatus(), error.getEntity());
      }
    }
  }

  private void answer(
      HttpServletRequest request, HttpServletResponse response, int status, Object body)
      throws IOException {
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_JSON);
    response.setHeader(AuthenticationFilter.REQUEST_ID, call.requestId());
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.getOutputStream().write(Json.write(body).getBytes(UTF_8));
    LOG.info(
        () ->
            String.join(
                " ",
                request.getMethod(),
                SecretRedaction.of(request.getRequestURI()),
                Integer.toString(status),
                call.requestId()));
  }

  /** All lines of the header, since a proxy may add its own line after one that the client sent. */
  private static @Nullable String header(HttpServletRequest request, String name) {
    List<String> lines = Collections.list(request.getHeaders(name));
    return lines.isEmpty() ? null : String.join(",", lines);
  }
}
