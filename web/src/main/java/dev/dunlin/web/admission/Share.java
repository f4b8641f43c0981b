package dev.dunlin.web.admission;

import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.web.console.ConsoleServlet;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of request. Each has turns of its own, which no other kind can use up. */
enum Share {
  API,
  HOSTED_PAGES,
  INCOMING_WEBHOOKS,
  /** An import's file, which keeps its turn while it arrives. */
  UPLOADS,
  /** The console, and whatever else is asked for. */
  OTHERS,
  /** Never waits, and runs on the threads that the other kinds cannot take. */
  HEALTH;

  private static final Pattern API_PATH = Pattern.compile("/(v1|api)(/.*)?", Pattern.DOTALL);
  private static final Pattern IMPORTS = Pattern.compile("/(v1|api/[^/]+)/imports/?");
  private static final Pattern HEALTH_PATH = Pattern.compile("/health(/live|/ready)?/?");

  /** The path is the decoded one, by which the server chooses a servlet. */
  static Share of(String method, String path, @Nullable String contentType) {
    boolean isPost = method.equals("POST");
    if (API_PATH.matcher(path).matches()) {
      return isPost && IMPORTS.matcher(path).matches() ? UPLOADS : API;
    }
    if (path.startsWith("/inbound/")) {
      return INCOMING_WEBHOOKS;
    }
    if (linkKind(path).isPresent() || path.equals("/return")) {
      return HOSTED_PAGES;
    }
    if (HEALTH_PATH.matcher(path).matches()) {
      return HEALTH;
    }
    boolean hasFiles = contentType != null && contentType.startsWith("multipart/form-data");
    // The sign-in page reads the form of anyone.
    boolean needsSession = path.startsWith("/console/") && !path.equals(ConsoleServlet.SIGN_IN);
    return isPost && hasFiles && needsSession ? UPLOADS : OTHERS;
  }

  static Optional<LinkKind> linkKind(String path) {
    return Arrays.stream(LinkKind.values())
        .filter(kind -> path.equals(kind.path()) || path.startsWith(kind.path() + "/"))
        .findFirst();
  }
}
