package dev.dunlin.web.pipeline;

import dev.dunlin.platform.Settings;
import dev.dunlin.web.conventions.ApiCall;
import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * Makes a request wait for a permit of its key. It is a servlet filter so that the permit is held
 * from the lookup of the key to the last byte of a download.
 */
@WebFilter({"/v1/*", "/api/*"})
public class ConcurrencyFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private final transient ConcurrencyLimiter limiter =
      new ConcurrencyLimiter(
          Settings.positive("limits.running.requests", 25),
          Settings.positive("limits.waiting.requests", 100),
          LONGEST_WAIT);

  @Inject transient ApiCall call;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String key = PresentedKey.in(request::getHeader);
    if (key.isEmpty()) {
      chain.doFilter(request, response);
      return;
    }
    Optional<Runnable> release = limiter.take(key);
    if (release.isEmpty()) {
      // AuthenticationFilter refuses it, so that it is answered and logged like any other refusal.
      call.markOverloaded();
    }
    try {
      chain.doFilter(request, response);
    } finally {
      release.ifPresent(Runnable::run);
    }
  }
}
