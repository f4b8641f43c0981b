package dev.dunlin.web.console.settings;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.account.ApiKeyService;
import dev.dunlin.platform.account.ApiKeyView;
import dev.dunlin.platform.account.NewApiKey;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** The account's API keys. */
@ApplicationScoped
public class ApiKeyPages implements ConsolePages {
  @Inject ApiKeyService keys;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("api-keys", this::list);
    routes.action("api-keys/new", this::create).adminOnly();
    routes.action("api-keys/{id}/revoke", this::revoke).adminOnly();
  }

  private Screen list(Visit visit) {
    return Screen.titled("API keys")
        .subtitle(
            Ui.row(
                "Your servers send a key with each request.",
                Ui.external("API reference", "/docs")))
        .primary("Create key", "api-keys/new")
        .add(
            Listing.of(keys.list(visit.paging()))
                .column("Name", key -> Ui.strong(requireNonNullElse(key.name(), "Unnamed key")))
                .column("Key", key -> Ui.mono(masked(key)))
                .column("Access", key -> Phrases.words(key.role()))
                .column("Status", key -> Ui.status(key.revokedAt() == null ? "active" : "revoked"))
                .column("Created", ApiKeyView::createdAt)
                .actions(
                    key ->
                        key.revokedAt() == null
                            ? Ui.button("Revoke", "api-keys/" + key.id() + "/revoke")
                            : null)
                .empty(
                    "No keys",
                    "Create one to call the API.",
                    Ui.button("Create key", "api-keys/new")));
  }

  private Form create(Visit visit) {
    return Form.titled("Create an API key")
        .text("name", "Name")
        .hint("Say where it is used, so that you know what revoking it would stop.")
        .radios(
            "role",
            "Access",
            Form.options(
                "full", "Full: reads and changes everything in this account",
                "read_only", "Read only: changes nothing, and sees no secrets"))
        .submit(
            "Create key",
            input -> {
              ApiKeyView key = keys.create(input.as(NewApiKey.class));
              return ActionResult.to("api-keys", "Copy the new key now: it is not shown again.")
                  .reveal(key.key())
                  .about(key.id());
            });
  }

  private Form revoke(Visit visit) {
    ApiKeyView key = keys.get(visit.id());
    return Form.titled("Revoke an API key")
        .note("Requests with this key are refused from now on. This cannot be undone.")
        .note(Facts.of("Name", key.name()).and("Key", Ui.mono(masked(key))))
        .danger()
        .submit(
            "Revoke key",
            input -> {
              keys.revoke(key.id());
              return ActionResult.to("api-keys", "The key is revoked.");
            });
  }

  private static String masked(ApiKeyView key) {
    return (key.livemode() ? "sk_live_…" : "sk_test_…") + key.last4();
  }
}
