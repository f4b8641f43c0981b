package dev.dunlin.web.console.access;

import dev.dunlin.identity.AccountChoices;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.account.NewAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Choosing and creating accounts. */
@ApplicationScoped
public class AccountPages implements ConsolePages {
  @Inject AccountChoices choices;
  @Inject AccountService accounts;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("/accounts", this::list).personal();
    routes.action("/accounts/new", this::create).adminOnly();
  }

  private Screen list(Visit visit) {
    String mode = visit.filter("mode");
    Page<AccountChoices.AccountChoice> page =
        choices.list(
            visit.user(),
            visit.filter("name"),
            mode == null ? null : mode.equals("live"),
            visit.paging());
    return Screen.titled("Accounts")
        .subtitle("Each account has its own customers, keys and clock.")
        .primary("Create account", "/accounts/new")
        .add(
            Listing.of(page, AccountChoices.AccountChoice::id)
                .chips("mode", Form.options("live", "Live", "sandbox", "Sandbox"))
                .filter("name", "Name")
                .link(account -> Visit.urlIn(account.id(), ""))
                .column("Name", AccountChoices.AccountChoice::name)
                .column("Mode", account -> Ui.mode(account.livemode()))
                .column("ID", account -> Ui.copyable(account.id()))
                .column("Created", account -> Ui.date(Ids.madeAt(account.id())))
                .empty(
                    "No accounts yet",
                    "Start with a sandbox, where no real money moves.",
                    Ui.button("Create account", "/accounts/new")));
  }

  private Form create(Visit visit) {
    return Form.titled("Create an account")
        .text("name", "Name")
        .required()
        .radios(
            "livemode",
            "Mode",
            Form.options(
                "false", "Sandbox: test cards and a clock that you can move",
                "true", "Live: real customers and real money"))
        .timeZone("time_zone", "Time zone")
        .value("UTC")
        .submit(
            "Create account",
            input -> {
              AccountView account = accounts.create(input.as(NewAccount.class));
              return ActionResult.to(
                      Visit.urlIn(account.id(), "api-keys"),
                      "The account is ready. Copy its first key now: it is not shown again.")
                  .reveal(account.apiKey())
                  .about(account.id());
            });
  }
}
