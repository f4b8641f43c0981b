package dev.dunlin.web.console.access;

import dev.dunlin.identity.ActionLog;
import dev.dunlin.search.ObjectTitles;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.TitledLinks;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.settings.SettingsPages;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Who did what, in one account or in all. */
@ApplicationScoped
public class ActionLogPages implements ConsolePages {
  @Inject ActionLog log;
  @Inject TitledLinks links;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("actions", visit -> SettingsPages.section().add(list(visit)));
    routes.page("/actions", visit -> UserPages.section().add(list(visit))).adminOnly();
  }

  public Listing<ActionLog.LoggedAction> columns(
      Listing<ActionLog.LoggedAction> listing, Visit visit) {
    listing
        .column("Action", action -> Ui.strong(action.action()))
        .column("User", ActionLog.LoggedAction::username);
    if (visit.accountId() == null) {
      listing.column("Account", ActionLog.LoggedAction::accountName);
    }
    return listing
        .column(
            "Object",
            links.in(
                listing.rows(),
                action ->
                    action.objectId() == null
                        ? null
                        : new ObjectTitles.Mention(action.accountId(), action.objectId())))
        .column("When", ActionLog.LoggedAction::createdAt)
        .empty(
            "No actions yet", "Whatever is changed in the console appears here, with who did it.");
  }

  private Listing<ActionLog.LoggedAction> list(Visit visit) {
    return columns(
        Listing.of(
                log.list(
                    visit.accountId(),
                    visit.filter("username"),
                    visit.filter("object_id"),
                    visit.paging()))
            .filter("username", "Username")
            .filter("object_id", "Object ID"),
        visit);
  }
}
