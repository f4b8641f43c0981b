package dev.dunlin.web.console.access;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.identity.AccountChoices;
import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.identity.ConsoleUserService;
import dev.dunlin.identity.ConsoleUserSettings;
import dev.dunlin.identity.PasswordAttempts;
import dev.dunlin.identity.Passwords;
import dev.dunlin.identity.SignInService;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds console users, and changes their access and passwords. */
@ApplicationScoped
public class UserForms implements ConsolePages {
  private static final String PASSWORD_RULE = "At least " + Passwords.SHORTEST + " characters.";

  @Inject ConsoleUserService users;
  @Inject SignInService signIn;
  @Inject AccountChoices choices;
  @Inject AccountService accounts;
  @Inject UserStandings standings;
  @Inject PasswordAttempts attempts;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("/users/new", this::create).adminOnly();
    routes.action("/users/{id}/edit", this::edit).adminOnly();
    routes.action("/users/{id}/password", this::setPassword).adminOnly();
    routes.action("/users/{id}/disable", visit -> setDisabled(visit, true)).adminOnly();
    routes.action("/users/{id}/enable", visit -> setDisabled(visit, false)).adminOnly();
    routes.action("/users/{id}/unlock", this::unlock).adminOnly();
    routes.action("/profile/password", this::changePassword).personal();
  }

  private Form create(Visit visit) {
    Form form =
        Form.titled("Add a user")
            .text("username", "Username")
            .required()
            .hint("For single sign-on, the email address that your provider has for them.")
            .secret("password", "Password")
            .hint(
                PASSWORD_RULE
                    + (standings.hasProvider() ? " Leave it empty for single sign-on only." : ""))
            .when(!standings.hasProvider(), Form::required);
    return access(form, visit, List.of())
        .submit(
            "Add user",
            input -> {
              requireAccounts(input);
              ConsoleUser user = users.create(input.as(ConsoleUserSettings.class));
              return standings.hasAWayIn(user)
                  ? ActionResult.to(
                      "/users/" + user.id(),
                      user.hasPassword()
                          ? "The user can sign in now."
                          : "The user can sign in now, with single sign-on.")
                  : ActionResult.to(
                          "/users/" + user.id(), "The user is added, but cannot sign in yet.")
                      .tone(Tone.WARN);
            });
  }

  private Form edit(Visit visit) {
    ConsoleUser user = someoneElse(visit);
    Form form = Form.titled("Edit a user").from(user).text("username", "Username").required();
    return access(form, visit, requireNonNullElse(user.accountIds(), List.of()))
        .submit(
            "Save",
            input -> {
              requireAccounts(input);
              if (input.text("_accounts").equals("all")) {
                input.with("account_ids", null);
              }
              return update(user, input, "The user is saved.");
            });
  }

  private Form access(Form form, Visit visit, List<String> given) {
    Map<String, String> options = new LinkedHashMap<>();
    given.forEach(
        id ->
            options.put(
                id, label(accounts.get(id, null).name(), accounts.get(id, null).livemode())));
    for (boolean live : List.of(true, false)) {
      choices
          .list(visit.user(), null, live, new PageRequest(PageRequest.MAX_LIMIT, null, null))
          .data()
          .forEach(account -> options.put(account.id(), label(account.name(), live)));
    }
    return form.radios(
            "role",
            "Role",
            Form.options(
                "viewer", "Viewer: reads everything but secrets",
                "operator", "Operator: also bills, refunds, resends and runs jobs",
                "admin",
                    "Admin: also manages keys, secrets and settings, and with all accounts, users"))
        .select(
            "_accounts",
            "Accounts",
            Form.options("all", "All, present and future", "chosen", "Only those chosen"))
        .required()
        .value(given.isEmpty() ? "all" : "chosen")
        .checkboxes("account_ids", "Chosen accounts", options)
        .onlyIf("_accounts", "chosen");
  }

  private Form setPassword(Visit visit) {
    ConsoleUser user = someoneElse(visit);
    return Form.titled("Set a user's password")
        .note(user.username() + " is signed out everywhere.")
        .secret("password", "New password")
        .required()
        .hint(PASSWORD_RULE)
        .submit("Set password", input -> update(user, input, "The password is set."));
  }

  private Form setDisabled(Visit visit, boolean disabled) {
    ConsoleUser user = someoneElse(visit);
    String onceEnabled =
        standings.hasAWayIn(user) ? " can sign in again." : " also needs a password to sign in.";
    return Form.titled(disabled ? "Disable a user" : "Enable a user")
        .note(
            user.username()
                + (disabled
                    ? " is signed out at once, and cannot sign in. Their actions stay in the log."
                    : onceEnabled))
        .fixed("disabled", disabled)
        .when(disabled, Form::danger)
        .submit(
            disabled ? "Disable user" : "Enable user",
            input ->
                update(user, input, disabled ? "The user is disabled." : "The user is enabled."));
  }

  private Form unlock(Visit visit) {
    ConsoleUser user = users.get(visit.id());
    return Form.titled("Unlock a user")
        .note(
            "The wrong passwords for "
                + user.username()
                + " are forgotten. If they were not the user's own, someone is guessing.")
        .submit(
            "Unlock user",
            input -> {
              attempts.unlock(user.username());
              return ActionResult.to("/users/" + user.id(), "The user is unlocked.");
            });
  }

  private Form changePassword(Visit visit) {
    return Form.titled("Change own password")
        .secret("current_password", "Current password")
        .required()
        .secret("new_password", "New password")
        .required()
        .hint(PASSWORD_RULE + " Your other browsers are signed out.")
        .submit(
            "Change password",
            input -> {
              signIn.changePassword(
                  visit.session(),
                  input.as(SignInService.PasswordChange.class),
                  visit.call().address());
              return ActionResult.to("/profile", "Your password is changed.");
            });
  }

  private ActionResult update(ConsoleUser user, SubmittedForm input, String message) {
    users.update(user.id(), input.patch(ConsoleUserSettings.class));
    return ActionResult.to("/users/" + user.id(), message);
  }

  /** So that an admin cannot lock the last admin out. */
  private ConsoleUser someoneElse(Visit visit) {
    ConsoleUser user = users.get(visit.id());
    if (UserPages.isSelf(visit, user)) {
      throw Refusal.conflict("own_access", "Only another admin can change your access.");
    }
    return user;
  }

  /** No ticks must not be taken for all accounts. */
  private static void requireAccounts(SubmittedForm input) {
    if (!input.text("_accounts").equals("all")
        && (!input.text("_accounts").equals("chosen") || input.text("account_ids").isEmpty())) {
      throw Refusal.invalid("account_ids", "must include at least one");
    }
  }

  private static String label(String name, boolean livemode) {
    return name + (livemode ? " (live)" : " (sandbox)");
  }
}
