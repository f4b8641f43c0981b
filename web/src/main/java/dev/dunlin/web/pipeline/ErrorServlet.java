package dev.dunlin.web.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.conventions.ErrorBody;
import dev.dunlin.web.hosted.ErrorPages;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.net.URISyntaxException;

/** Stands in for the server's error page when a request fails before JAX-RS has taken it. */
@WebServlet("/error")
public class ErrorServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
            ? code
            : 404;
    if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable failure
        && Causes.of(failure)
            .anyMatch(
                cause ->
                    cause instanceof URISyntaxException
                        || cause instanceof IllegalArgumentException)) {
      status = 400;
    }
    answer(request, response, status);
  }

  static void answer(HttpServletRequest request, HttpServletResponse response, int status)
      throws IOException {
    String path =
        request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String asked
            ? asked
            : request.getRequestURI();
    if (ErrorPages.isForCustomer(path, request.getHeader(HttpHeaders.ACCEPT))) {
      ErrorPages.send(response, status);
      return;
    }
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_JSON);
    response.getOutputStream().write(Json.write(ErrorBody.ofStatus(status)).getBytes(UTF_8));
  }
}
