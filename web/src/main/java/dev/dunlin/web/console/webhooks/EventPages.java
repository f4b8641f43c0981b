package dev.dunlin.web.console.webhooks;

import dev.dunlin.event.EventQueries;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventView;
import dev.dunlin.search.ObjectTitles;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.TitledLinks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.EventStories;
import dev.dunlin.web.console.timeline.FieldWords;
import dev.dunlin.web.console.timeline.Timelines;
import dev.dunlin.webhook.delivery.DeliveryQueries;
import dev.dunlin.webhook.delivery.DeliveryView;
import dev.dunlin.webhook.endpoint.EndpointView;
import dev.dunlin.webhook.replay.ResendService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The event log. */
@ApplicationScoped
public class EventPages implements ConsolePages {
  @Inject EventQueries events;
  @Inject DeliveryQueries deliveries;
  @Inject TitledLinks links;
  @Inject ResendService resender;
  @Inject Timelines timelines;
  @Inject EventStories stories;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("events", this::list);
    routes.page("events/{id}", this::show).shows("evt");
    routes.action("events/{id}/resend", this::resend);
  }

  public Listing<EventView> columns(Listing<EventView> listing, Visit visit) {
    return listing
        .link(event -> "events/" + event.id())
        .column("Event", EventView::type)
        .column("Object", objectsOf(listing.rows(), visit))
        .column("Caused by", event -> Timelines.kindOfActor(event.actorType()))
        .column("When", event -> Ui.toTheSecond(event.createdAt()))
        .empty("No events yet", "Every change is logged here. Create a customer to see one.");
  }

  static Map<String, String> types() {
    return Form.options(
        Arrays.stream(EventType.values()).map(EventType::wireName).sorted().toList(),
        name -> name,
        name -> name);
  }

  private Screen list(Visit visit) {
    String delivery = visit.filter("delivery");
    EventQueries.EventFilter filter =
        new EventQueries.EventFilter(
            null,
            visit.filter("type"),
            null,
            visit.filter("aggregate_id"),
            null,
            null,
            delivery == null ? null : delivery.equals("arrived"));
    return Screen.titled("Events")
        .subtitle("Every change in this account, as its webhooks tell it.")
        .add(
            columns(
                Listing.of(events.list(filter, visit.paging()))
                    .chips(
                        "delivery",
                        Form.options("arrived", "Delivered", "missing", "Not delivered"))
                    .filter("type", "Type, such as invoice.paid")
                    .filter("aggregate_id", "Object ID"),
                visit));
  }

  private Screen show(Visit visit) {
    DeliveryQueries.FullEventView full = deliveries.full(visit.id());
    EventView event = full.event();
    FieldWords words = stories.wordsFor(List.of(event));
    String story = stories.tell(event, words);
    return Screen.titled(event.type())
        .subtitle(Timelines.title(event.type()) + (story.isEmpty() ? "" : ". " + story))
        .under("Events", "events")
        .when(
            !resender.recipients(event.id()).isEmpty(),
            screen -> screen.button("Resend", "events/" + event.id() + "/resend"))
        .liveWhile(full.deliveries().stream().anyMatch(DeliveryPages::isUnderWay))
        .add(changes(event, words))
        .add(
            "Deliveries",
            DeliveryPages.outcomeColumns(
                Listing.of(full.deliveries())
                    .column("Endpoint", DeliveryView::webhookEndpointUrl)
                    .empty("No enabled endpoint subscribed to it at the time", "")))
        .add("Data, as webhooks carry it", Ui.json(event.data()))
        .aside(
            "Details",
            Facts.of("ID", Ui.copyable(event.id()))
                .and(
                    Phrases.words(event.aggregateType()),
                    objectsOf(List.of(event), visit).apply(event))
                .and("When", Ui.toTheSecond(event.createdAt()))
                .and("Caused by", timelines.actor(event))
                .andIfAny("Request", Ui.copyable(event.correlationId())));
  }

  private Function<EventView, @Nullable Object> objectsOf(List<EventView> some, Visit visit) {
    return links.in(
        some, event -> new ObjectTitles.Mention(visit.accountId(), event.aggregateId()));
  }

  private @Nullable Panel changes(EventView event, FieldWords words) {
    return event.previousData() == null
        ? null
        : Panel.of(
            "What changed",
            Listing.of(stories.changes(event, words))
                .column("Field", FieldWords.Change::label)
                .column("Before", FieldWords.Change::before)
                .column("After", FieldWords.Change::after)
                .empty("No field changed", ""));
  }

  private Form resend(Visit visit) {
    EventView event = events.get(visit.id());
    return Form.titled("Resend an event")
        .select(
            "webhook_endpoint_id",
            "Send " + event.type() + " to",
            Form.options(resender.recipients(event.id()), EndpointView::id, EndpointView::url))
        .placeholder("Every endpoint that subscribes to it")
        .submit(
            "Resend event",
            input -> {
              int queued =
                  resender.resend(event.id(), input.as(ResendService.Resend.class)).data().size();
              return ActionResult.to(
                  "events/" + event.id(),
                  "The event is queued for " + Phrases.count(queued, "endpoint") + ".");
            });
  }
}
