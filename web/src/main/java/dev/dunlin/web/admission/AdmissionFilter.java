package dev.dunlin.web.admission;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.web.transport.Deadlines;
import dev.dunlin.web.transport.Exchange;
import dev.dunlin.web.transport.Transport;
import jakarta.inject.Inject;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * The first filter, by web.xml. It suspends a request that must wait for its turn, or for its body
 * when many do, so that waiting holds no thread.
 */
public class AdmissionFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;

  private final transient Deadlines deadlines = new Deadlines();
  private final transient Transport transport = new Transport(deadlines);
  private final transient Shares shares = Shares.fromSettings();

  @Inject transient Callers callers;

  @Override
  public void init() {
    deadlines.start();
  }

  @Override
  public void destroy() {
    deadlines.close();
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request.getDispatcherType() == DispatcherType.ASYNC) {
      response.setStatus(HttpServletResponse.SC_OK);
    } else if (!admission(request, response).begin(request)) {
      return;
    }
    Admission.of(request).serve(request, chain);
  }

  private Admission admission(HttpServletRequest request, HttpServletResponse response) {
    String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    Share share = Share.of(request.getMethod(), path, request.getContentType());
    return new Admission(
        new Exchange(transport, request, response, share == Share.UPLOADS),
        shares,
        deadlines,
        share,
        callers.of(share, path, request));
  }
}
