package dev.dunlin.web.console.access;

import dev.dunlin.identity.ActionLog;
import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.identity.ConsoleUserService;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.stream.Collectors;

/** Console users, and each one's own profile. */
@ApplicationScoped
public class UserPages implements ConsolePages {
  @Inject ConsoleUserService users;
  @Inject AccountService accounts;
  @Inject ActionLog log;
  @Inject ActionLogPages actionLog;
  @Inject UserStandings standings;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("/users", this::list).adminOnly();
    routes.page("/users/{id}", this::show).adminOnly().shows("usr");
    routes.page("/profile", this::profile).personal();
  }

  static Screen section() {
    return Screen.titled("Users")
        .subtitle("Who can sign in, and what they have done.")
        .tab("Users", "/users")
        .tab("Action log", "/actions");
  }

  private Screen list(Visit visit) {
    Page<ConsoleUser> page = users.list(visit.paging());
    Map<String, Ui.Styled> badges =
        page.data().stream()
            .collect(
                Collectors.toMap(
                    ConsoleUser::id, user -> standings.of(user, visit.zone()).badge()));
    return section()
        .primary("Add user", "/users/new")
        .add(
            Listing.of(page)
                .link(user -> "/users/" + user.id())
                .column(
                    "Username",
                    user ->
                        Ui.row(
                            Ui.strong(user.username()),
                            isSelf(visit, user) ? Ui.badge("You", Tone.INFO) : null))
                .column("Role", user -> Phrases.words(user.role()))
                .column(
                    "Accounts",
                    user ->
                        user.accountIds() == null
                            ? "All"
                            : Phrases.count(user.accountIds().size(), "account"))
                .column("Status", user -> badges.get(user.id()))
                .column("Last sign-in", ConsoleUser::lastSignInAt));
  }

  private Screen show(Visit visit) {
    ConsoleUser user = users.get(visit.id());
    String path = "/users/" + user.id();
    UserStandings.Standing standing = standings.of(user, visit.zone());
    return Screen.titled(user.username())
        .under("Users", "/users")
        .badge(standing.badge())
        .add(
            standing.obstacle() == null
                ? null
                : Ui.alert(Tone.WARN, standing.obstacle(), remedy(standing, path)))
        .when(isSelf(visit, user), screen -> screen.button("Your profile", "/profile"))
        .when(
            !isSelf(visit, user),
            screen ->
                screen.button("Edit", path + "/edit").more("Set password", path + "/password"))
        .when(
            !isSelf(visit, user) && !user.disabled(),
            screen -> screen.danger("Disable", path + "/disable"))
        .when(user.disabled(), screen -> screen.primary("Enable", path + "/enable"))
        .add(
            "Latest actions",
            actionLog.columns(
                Listing.firstOf(
                    log.list(null, user.username(), null, new PageRequest(15, null, null)),
                    "/actions?username=" + Parameters.encode(user.username())),
                visit))
        .aside("Access", facts(user));
  }

  private Screen profile(Visit visit) {
    return Screen.titled("Your profile")
        .when(
            visit.user().hasPassword(),
            screen -> screen.button("Change password", "/profile/password"))
        .add(visit.user().username(), facts(visit.user()));
  }

  private Facts facts(ConsoleUser user) {
    return Facts.of("Role", Phrases.words(user.role()))
        .and(
            "Accounts",
            user.accountIds() == null
                ? "All, present and future"
                : user.accountIds().stream()
                    .map(id -> accounts.get(id, null))
                    .map(
                        account ->
                            Ui.row(
                                Ui.link(account.name(), Visit.urlIn(account.id(), "")),
                                Ui.mode(account.livemode())))
                    .toList())
        .and(
            "Password",
            user.hasPassword()
                ? "Set"
                : (standings.hasAWayIn(user) ? "None: single sign-on only" : "None"))
        .and("Last sign-in", user.lastSignInAt())
        .and("Added", user.createdAt());
  }

  static boolean isSelf(Visit visit, ConsoleUser user) {
    return visit.user().id().equals(user.id());
  }

  private static Ui.Button remedy(UserStandings.Standing standing, String path) {
    return standing.isLockedOut()
        ? Ui.button("Unlock", path + "/unlock")
        : Ui.button("Set a password", path + "/password");
  }
}
