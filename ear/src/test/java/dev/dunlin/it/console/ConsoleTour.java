package dev.dunlin.it.console;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a working address for each route of the console, by following an account's links. */
final class ConsoleTour {
  private static final Pattern ROUTE = Pattern.compile("\\.(?:page|action)\\(\\s*\"([^\"]+)\",");
  private static final Pattern ID = Pattern.compile("([a-z]+)_[0-9a-z]{27}");

  /** Objects in different states offer different actions. */
  private static final int MOST_OF_A_PAGE = 12;

  private final ConsoleClient user;
  private final String account;
  private final Set<String> ids = new LinkedHashSet<>();
  private final Set<String> tried = new HashSet<>();
  private final Map<String, Integer> visits = new HashMap<>();
  private final Map<String, ConsoleAnswer> fullest = new TreeMap<>();
  private final Deque<String> waiting = new ArrayDeque<>();

  ConsoleTour(ConsoleClient user, Sandbox shop, List<String> objectIds) {
    this.user = user;
    this.account = "/console/" + shop.id();
    ids.addAll(objectIds);
    waiting.add(account);
    objectIds.forEach(id -> waiting.add(user.send("search?q=" + id, null).header("Location")));
    waiting.add(account + "/search?q=example");
    waiting.add(account + "/exports/invoices");
  }

  /** The patterns that the console's source gives its routes, with each variable as {id}. */
  static Set<String> routes() throws IOException {
    Path source =
        Checkout.fromSystemProperties().root().resolve("web/src/main/java/dev/dunlin/web/console");
    Set<String> routes = new TreeSet<>();
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        ROUTE
            .matcher(Files.readString(file))
            .results()
            .forEach(route -> routes.add(route.group(1).replaceAll("\\{\\w+}", "{id}")));
      }
    }
    return routes;
  }

  /** By route, the longest answer that was no error. */
  Map<String, ConsoleAnswer> walk(Set<String> routes) {
    followLinks();
    for (String route : routes) {
      for (String url : guesses(route)) {
        if (!fullest.containsKey(route)) {
          visit(url);
        }
      }
    }
    followLinks();
    return fullest;
  }

  private void followLinks() {
    while (!waiting.isEmpty()) {
      String url = waiting.remove();
      boolean isOurs = url.startsWith(account) || url.matches("/console/(?!acc_|sign-|oidc).+");
      if (isOurs && visits.getOrDefault(routeOf(url), 0) < MOST_OF_A_PAGE) {
        visit(url);
      }
    }
  }

  private void visit(String url) {
    String route = routeOf(url);
    if (!tried.add(url)) {
      return;
    }
    ConsoleAnswer answer = user.send(url, null);
    if (answer.status() >= 400) {
      return;
    }
    boolean isOneOfMany = route.endsWith("{id}");
    visits.merge(route, isOneOfMany ? 1 : MOST_OF_A_PAGE, Integer::sum);
    fullest.merge(
        route, answer, (one, other) -> one.body().length() < other.body().length() ? other : one);
    answer.html().select("a[href^=/console/]").forEach(link -> waiting.add(link.attr("href")));
    ID.matcher(url).results().forEach(id -> ids.add(id.group()));
  }

  /** For a route that nothing links to: each id of the kind that its neighbours take. */
  private List<String> guesses(String route) {
    String url = route.startsWith("/") ? "/console" + route : account + "/" + route;
    if (!route.contains("{id}")) {
      return List.of(url);
    }
    List<String> urls = new ArrayList<>();
    String root = url.substring(0, url.indexOf("{id}"));
    for (String neighbour : tried) {
      Matcher id = ID.matcher(neighbour);
      if (urls.isEmpty()
          && neighbour.startsWith(root)
          && id.find(root.length())
          && id.start() == root.length()) {
        ids.stream()
            .filter(each -> each.startsWith(id.group(1) + "_"))
            .forEach(each -> urls.add(url.replace("{id}", each)));
      }
    }
    return urls;
  }

  private String routeOf(String url) {
    String path = url.replaceAll("[?#].*", "");
    String route =
        path.startsWith(account)
            ? path.substring(account.length()).replaceFirst("^/", "")
            : path.substring("/console".length());
    return ID.matcher(route).replaceAll("{id}").replaceFirst("^exports/.+", "exports/{id}");
  }
}
