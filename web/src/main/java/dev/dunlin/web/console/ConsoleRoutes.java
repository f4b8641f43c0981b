package dev.dunlin.web.console;

import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.platform.Ids;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.SiteMap;
import dev.dunlin.web.console.request.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * All pages and actions. A path such as {@code customers/{id}} is within an account; one that
 * starts with a slash, such as {@code /jobs}, is of the whole installation.
 */
public final class ConsoleRoutes implements SiteMap {
  /** A URL's route, with the account and the variables that the URL names. */
  record Match(ConsoleRoute route, @Nullable String accountId, Map<String, String> variables) {}

  private static final Pattern URL =
      Pattern.compile(ROOT + "(?:/(acc_\\w+)(?:/|$))?([^?#]*?)/?(?:[?#].*)?");

  private final List<ConsoleRoute> routes = new ArrayList<>();

  /** Any role may open it. It runs in a transaction that is rolled back. */
  public ConsoleRoute page(String pattern, Function<Visit, Reply> page) {
    return add(new ConsoleRoute(pattern, page, false));
  }

  /** A GET shows the form and a POST carries it out. It takes an operator. */
  public ConsoleRoute action(String pattern, Function<Visit, Form> form) {
    return add(new ConsoleRoute(pattern, form, true));
  }

  /** A word beats a variable, so {@code customers/new} is no customer. */
  Optional<Match> match(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String accountId = parts.group(1);
    String path = parts.group(2);
    if (path.startsWith("/") != (accountId == null)) {
      return Optional.empty();
    }
    List<String> segments = List.of(path.split("/", -1));
    return routes.stream()
        .flatMap(
            route ->
                route.match(segments).map(found -> new Match(route, accountId, found)).stream())
        .min(Comparator.comparingInt(match -> match.variables().size()));
  }

  @Override
  public boolean admits(ConsoleUser user, String url) {
    return match(url).filter(match -> match.route().admits(user, match.accountId())).isPresent();
  }

  @Override
  public boolean isAction(String url) {
    return match(url).filter(match -> match.route().isAction()).isPresent();
  }

  @Override
  public Optional<String> pathOf(String id) {
    return Ids.isWellFormed(id)
        ? routes.stream().flatMap(route -> route.pathOf(id).stream()).findFirst()
        : Optional.empty();
  }

  private ConsoleRoute add(ConsoleRoute route) {
    if (routes.stream().anyMatch(other -> other.pattern().equals(route.pattern()))) {
      throw new IllegalStateException("Two console routes have the path " + route.pattern());
    }
    routes.add(route);
    return route;
  }
}
