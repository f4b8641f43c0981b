package dev.dunlin.web.console.webhooks;

import dev.dunlin.inbound.InboundEventService;
import dev.dunlin.inbound.SourceSettings;
import dev.dunlin.inbound.SourceView;
import dev.dunlin.inbound.WebhookSourceService;
import dev.dunlin.platform.db.PageRequest;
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
import java.time.Duration;

/** Providers whose webhooks become events. */
@ApplicationScoped
public class SourcePages implements ConsolePages {
  @Inject WebhookSourceService sources;
  @Inject InboundEventService incoming;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("sources", this::list);
    routes.page("sources/{id}", this::show).shows("src");
    routes.action("sources/new", this::create).adminOnly();
    routes.action("sources/{id}/edit", this::edit).adminOnly();
    routes.action("sources/{id}/delete", this::delete).adminOnly();
  }

  private Screen list(Visit visit) {
    return EndpointPages.section()
        .primary("Add source", "sources/new")
        .add(
            Listing.of(sources.list(visit.paging()))
                .link(source -> "sources/" + source.id())
                .column("Name", source -> Ui.stack(source.name(), Ui.quiet(source.description())))
                .column("Format", source -> Phrases.words(source.format()))
                .column("URL", source -> Ui.copyable(source.url()))
                .column("Added", SourceView::createdAt)
                .empty(
                    "No sources yet",
                    "A source gives another provider a URL. Dunlin verifies what it sends, and passes it on to your endpoints.",
                    Ui.button("Add source", "sources/new")));
  }

  private Screen show(Visit visit) {
    SourceView source = sources.get(visit.id());
    String path = "sources/" + source.id();
    return Screen.titled(source.name())
        .under("Sources", "sources")
        .subtitle(source.description())
        .button("Edit", path + "/edit")
        .danger("Delete", path + "/delete")
        .add(
            "Details",
            Facts.of("The provider posts to", Ui.copyable(source.url()))
                .and("Format", Phrases.words(source.format()))
                .and("Secrets that verify", source.secretCount())
                .and(
                    "Allowed addresses",
                    source.allowedIps().isEmpty() ? "Any" : source.allowedIps())
                .and("Oldest signature accepted", Duration.ofSeconds(source.toleranceSeconds()))
                .and("ID", Ui.copyable(source.id())))
        .add(
            "Latest incoming events",
            IncomingPages.columns(
                Listing.firstOf(
                    incoming.list(
                        new InboundEventService.InboundFilter(source.id(), null, null, null),
                        new PageRequest(10, null, null)),
                    "incoming?sender=" + source.id())));
  }

  private static Form fields(Form form, String emptySecret) {
    form.text("name", "Name")
        .required()
        .hint("Letters, digits, hyphens and underscores. It becomes part of its events' types.")
        .text("description", "Description");
    return EndpointActions.format(form)
        .secret("secret", "Signing secret")
        .placeholder(emptySecret)
        .lines("allowed_ips", "Allowed addresses")
        .hint("CIDR ranges, one to a line. Empty allows any.")
        .number("tolerance_seconds", "Oldest signature accepted, in seconds");
  }

  private Form create(Visit visit) {
    return fields(Form.titled("Add a webhook source"), "Generate one")
        .submit(
            "Add source",
            input -> {
              SourceView source = sources.create(input.as(SourceSettings.class));
              String secret =
                  source.secret() == null ? "" : " Copy its secret now: it is not shown again.";
              return ActionResult.to("sources/" + source.id(), "The source is added." + secret)
                  .reveal(source.secret());
            });
  }

  private Form edit(Visit visit) {
    SourceView source = sources.get(visit.id());
    return fields(Form.titled("Edit a webhook source").from(source), "Unchanged")
        .submit(
            "Save",
            input ->
                ActionResult.to(
                    "sources/"
                        + sources.update(source.id(), input.patch(SourceSettings.class)).id(),
                    "The source is saved."));
  }

  private Form delete(Visit visit) {
    SourceView source = sources.get(visit.id());
    return Form.titled("Delete a webhook source")
        .note("The URL of " + source.name() + " stops working at once. This cannot be undone.")
        .danger()
        .submit(
            "Delete source",
            input -> {
              sources.delete(source.id());
              return ActionResult.to("sources", "The source is deleted.");
            });
  }
}
