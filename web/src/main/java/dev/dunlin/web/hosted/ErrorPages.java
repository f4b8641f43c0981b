package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives a customer a page where a program gets an error's JSON. These are the failures that never
 * reach {@link PageGate}: a link that was cut short, or a request that no route takes.
 */
@Provider
@ApplicationScoped
public class ErrorPages implements ContainerResponseFilter {
  private static final Pattern API = Pattern.compile("/(v1|api|inbound|health|openapi)(/.*)?");
  private static final Pattern TOKEN = Pattern.compile("(?:^|&)token=([\\w.-]+)");

  /** "/in" is the shortest start of a link that is taken for one. */
  private static final int SHORTEST_CUT = 3;

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (!(response.getEntity() instanceof ErrorBody)) {
      return;
    }
    URI uri = request.getUriInfo().getRequestUri();
    if (!isForCustomer(uri.getRawPath(), request.getHeaderString(HttpHeaders.ACCEPT))) {
      return;
    }
    response.getHeaders().remove(HttpHeaders.CONTENT_TYPE);
    Optional<String> page =
        response.getStatus() == 405 && request.getMethod().equals("GET")
            ? pageAbove(uri)
            : Optional.empty();
    Rendering.Rendered answer = Rendering.failure(response.getStatus());
    answer.headers().forEach(response.getHeaders()::putSingle);
    response.setEntity(answer.html());
    if (page.isPresent()) {
      response.setStatus(303);
      response.getHeaders().putSingle(HttpHeaders.LOCATION, page.get());
    }
  }

  /** A browser asks for HTML. A mail program's may not, so the path counts too. */
  public static boolean isForCustomer(String path, @Nullable String accept) {
    boolean isLink =
        path.startsWith(ProcessorReturnResource.PATH)
            || Arrays.stream(LinkKind.values())
                .map(LinkKind::path)
                .anyMatch(
                    root ->
                        root.equals(firstPart(path))
                            || (path.length() >= SHORTEST_CUT && root.startsWith(path)));
    return isLink
        || (!API.matcher(path).matches() && accept != null && accept.contains(MediaType.TEXT_HTML));
  }

  /** For a request that has failed outside JAX-RS. */
  public static void send(HttpServletResponse response, int status) throws IOException {
    Rendering.Rendered answer = Rendering.failure(status);
    response.setStatus(status);
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    answer.headers().forEach(response::setHeader);
    response.getOutputStream().write(answer.html());
  }

  /**
   * A form's address is opened when its answer is bookmarked, or loaded again from the address bar.
   */
  private static Optional<String> pageAbove(URI uri) {
    String root = firstPart(uri.getRawPath());
    return TOKEN
        .matcher(requireNonNullElse(uri.getRawQuery(), ""))
        .results()
        .findFirst()
        .filter(
            token -> Arrays.stream(LinkKind.values()).anyMatch(kind -> kind.path().equals(root)))
        .map(token -> PublicUrl.of(root + "?token=" + token.group(1)));
  }

  private static String firstPart(String path) {
    return path.replaceFirst("^(/[a-z-]*).*", "$1");
  }
}
