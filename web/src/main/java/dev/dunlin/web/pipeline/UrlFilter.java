package dev.dunlin.web.pipeline;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;

/** Refuses a URL that JAX-RS cannot parse. The server would log it whole, with any link token. */
public class UrlFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    // JAX-RS has the root. Dunlin's servlets, which each have a path, read any URL.
    if (request.getServletPath().isEmpty() && !isWellFormed(request)) {
      ErrorServlet.answer(request, response, 400);
    } else {
      chain.doFilter(request, response);
    }
  }

  private static boolean isWellFormed(HttpServletRequest request) {
    String query = request.getQueryString();
    try {
      new URI(query == null ? request.getRequestURI() : request.getRequestURI() + "?" + query);
      return true;
    } catch (URISyntaxException malformed) {
      return false;
    }
  }
}
