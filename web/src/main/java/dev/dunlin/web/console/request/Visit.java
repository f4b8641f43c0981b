package dev.dunlin.web.console.request;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.identity.ConsoleSessions;
import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.json.Mismatches;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A signed-in user's request for one page: who asks, in which account, and for what. */
public final class Visit {
  private final BrowserCall call;
  private final ConsoleSessions.SignedIn session;
  private final @Nullable AccountView account;
  private final Map<String, String> variables;
  private final SiteMap routes;
  private final Parameters query;
  private final Set<String> ignored = new HashSet<>();

  public Visit(
      BrowserCall call,
      ConsoleSessions.SignedIn session,
      @Nullable AccountView account,
      Map<String, String> variables,
      SiteMap routes) {
    this.call = call;
    this.session = session;
    this.account = account;
    this.variables = variables;
    this.routes = routes;
    this.query = call.query();
  }

  public BrowserCall call() {
    return call;
  }

  public ConsoleSessions.SignedIn session() {
    return session;
  }

  public ConsoleUser user() {
    return session.user();
  }

  public AccountView account() {
    return requireNonNull(account, "The page is outside any account");
  }

  /** Null on a page of the whole installation. */
  public @Nullable String accountId() {
    return account == null ? null : account.id();
  }

  public ZoneId zone() {
    return account == null ? ZoneId.of("UTC") : account.timeZone();
  }

  /** On the account's clock. */
  public Instant now() {
    return requireNonNullElse(
        account == null ? null : account.frozenTime(), WallClock.thisSecond());
  }

  /** For a transaction that acts in this user's name. */
  public CallContext context() {
    return new CallContext(accountId(), CallContext.ActorType.USER, user().id(), call.requestId());
  }

  /** The path's {@code {id}}. */
  public String id() {
    return variable("id");
  }

  public String variable(String name) {
    return requireNonNull(variables.get(name), name);
  }

  public Optional<String> idInPath() {
    return Optional.ofNullable(variables.get("id"));
  }

  public Parameters query() {
    return query;
  }

  /** A query parameter; null if it is absent, blank or ignored. */
  public @Nullable String filter(String name) {
    String value = query.first(name).strip();
    return value.isEmpty() || ignored.contains(name) ? null : value;
  }

  /** Treats a query parameter as absent from now on. False if it was so already. */
  public boolean ignoreFilter(String name) {
    return filter(name) != null && ignored.add(name);
  }

  public Set<String> ignoredFilters() {
    return ignored;
  }

  public <E extends Enum<E>> @Nullable E filter(String name, Class<E> type) {
    String value = filter(name);
    return value == null
        ? null
        : Arrays.stream(type.getEnumConstants())
            .filter(constant -> Json.name(constant).equals(value))
            .findFirst()
            .orElseThrow(() -> Refusal.invalid(name, Mismatches.expectation(type)));
  }

  public PageRequest paging() {
    return new PageRequest(
        PageRequest.DEFAULT_LIMIT, filter("starting_after"), filter("ending_before"));
  }

  /** The URL of a path, as routes spell it, which may have a query. A URL stays as it is. */
  public String url(String path) {
    if (path.startsWith("/")) {
      return path.startsWith(SiteMap.ROOT) ? path : SiteMap.ROOT + path;
    }
    return urlIn(account().id(), path);
  }

  public static String urlIn(String accountId, String path) {
    return SiteMap.ROOT + "/" + accountId + (path.isEmpty() ? "" : "/" + path);
  }

  /** This page's own URL. */
  public String here() {
    return call.path() + query.asQuery();
  }

  /** Whether the path has a page or an action that this user may use. */
  public boolean may(String path) {
    return routes.admits(user(), url(path));
  }

  public boolean isAction(String path) {
    return routes.isAction(url(path));
  }

  /** The page of the object with this id, if it has one. */
  public Optional<String> urlOf(String id) {
    return urlOf(id, accountId());
  }

  public Optional<String> urlOf(String id, @Nullable String inAccount) {
    return routes
        .pathOf(id)
        .filter(path -> inAccount != null || path.startsWith("/"))
        .map(path -> path.startsWith("/") ? url(path) : urlIn(requireNonNull(inAccount), path));
  }

  /** The nearest page above this one, where leaving a form leads. */
  public String above() {
    String url = call.path();
    do {
      url = url.substring(0, url.lastIndexOf('/'));
    } while (!url.equals(SiteMap.ROOT) && (!may(url) || isAction(url)));
    return url;
  }
}
