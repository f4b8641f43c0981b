package dev.dunlin.web.console;

import dev.dunlin.identity.ConsoleRole;
import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.request.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A page or an action, and who may use it. */
public final class ConsoleRoute {
  private final String pattern;
  private final List<String> segments;
  private final Function<Visit, ?> handler;
  private final boolean isAction;
  private final List<String> idPrefixes = new ArrayList<>();
  private ConsoleRole role;
  private boolean isPersonal;

  ConsoleRoute(String pattern, Function<Visit, ?> handler, boolean isAction) {
    this.pattern = pattern;
    this.segments = List.of(pattern.split("/", -1));
    this.handler = handler;
    this.isAction = isAction;
    this.role = isAction ? ConsoleRole.OPERATOR : ConsoleRole.VIEWER;
  }

  public ConsoleRoute adminOnly() {
    role = ConsoleRole.ADMIN;
    return this;
  }

  /** Any user may, since it shows or changes only what is their own. */
  public ConsoleRoute personal() {
    role = ConsoleRole.VIEWER;
    isPersonal = true;
    return this;
  }

  /** Ids with these prefixes link to this page wherever they are shown. */
  public ConsoleRoute shows(String... prefixes) {
    idPrefixes.addAll(List.of(prefixes));
    return this;
  }

  /** Whatever is outside an account reaches into all of them, so it takes a user who has all. */
  boolean admits(ConsoleUser user, @Nullable String accountId) {
    return user.role().includes(role)
        && (accountId == null ? isPersonal || user.hasAllAccounts() : user.mayOpen(accountId));
  }

  String whoMay() {
    String who = role == ConsoleRole.VIEWER ? "a user" : "an " + Json.name(role);
    return pattern.startsWith("/") && !isPersonal ? who + " with access to all accounts" : who;
  }

  boolean isAction() {
    return isAction;
  }

  Object handle(Visit visit) {
    return handler.apply(visit);
  }

  String pattern() {
    return pattern;
  }

  Optional<String> pathOf(String id) {
    return idPrefixes.contains(id.substring(0, id.indexOf('_')))
        ? Optional.of(pattern.replace("{id}", id))
        : Optional.empty();
  }

  /** The values of the pattern's variables, if the path fits it. */
  Optional<Map<String, String>> match(List<String> path) {
    if (path.size() != segments.size()) {
      return Optional.empty();
    }
    Map<String, String> variables = new HashMap<>();
    for (int i = 0; i < path.size(); i++) {
      String segment = segments.get(i);
      if (segment.startsWith("{") && !path.get(i).isEmpty()) {
        variables.put(segment.substring(1, segment.length() - 1), path.get(i));
      } else if (!segment.equals(path.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(variables);
  }
}
