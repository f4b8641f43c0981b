package dev.dunlin.web.console.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.inbound.InboundEventService;
import dev.dunlin.inbound.InboundEventView;
import dev.dunlin.inbound.InboundStatus;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.JsonBody;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The verified events that processors and other sources have sent. */
@ApplicationScoped
public class IncomingPages implements ConsolePages {
  @Inject InboundEventService events;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("incoming", this::list);
    routes.page("incoming/{id}", this::show).shows("inb");
    routes.page("incoming/{id}/body", this::download);
    routes.action("incoming/{id}/retry", this::retry);
  }

  public static Listing<InboundEventView> columns(Listing<InboundEventView> listing) {
    return listing
        .link(event -> "incoming/" + event.id())
        .column("Type", InboundEventView::type)
        .column("Status", InboundEventView::status)
        .column("From", IncomingPages::sender)
        .column("Received", event -> Ui.toTheSecond(event.createdAt()))
        .empty(
            "Nothing has come in",
            "Webhooks from a processor or a source appear here once their signature is verified.");
  }

  private Screen list(Visit visit) {
    InboundEventService.InboundFilter filter =
        new InboundEventService.InboundFilter(
            visit.filter("sender"),
            null,
            visit.filter("type"),
            visit.filter("status", InboundStatus.class));
    return EndpointPages.section()
        .add(
            columns(
                Listing.of(events.list(filter, visit.paging()))
                    .chips("status", InboundStatus.values())
                    .filter("type", "Type")
                    .filter("sender", "Source or processor ID")));
  }

  private Screen show(Visit visit) {
    InboundEventView event = events.get(visit.id());
    String path = "incoming/" + event.id();
    return Screen.titled(event.type())
        .under("Incoming events", "incoming")
        .badge(event.status())
        .when(
            event.status() == InboundStatus.FAILED,
            screen -> screen.primary("Retry", path + "/retry"))
        .add(event.lastError() == null ? null : Ui.alert(Tone.BAD, event.lastError()))
        .add("Body", readable(body(event)), Ui.button("Download", path + "/body"))
        .aside(
            "Details",
            Facts.of("ID", Ui.copyable(event.id()))
                .and("From", sender(event))
                .and("The sender's ID", Ui.mono(event.externalId()))
                .and(
                    event.fetched() ? "Fetched by reconciliation" : "Received",
                    Ui.toTheSecond(event.createdAt()))
                .andIfAny("Published as", event.eventId())
                .andIfAny("Content type", event.contentType())
                .and("Size", Phrases.count(event.bodyBytes(), "byte")));
  }

  private Reply download(Visit visit) {
    InboundEventView event = events.get(visit.id());
    return new Reply.Download(
        event.id() + ".txt", "application/octet-stream", out -> out.write(body(event)));
  }

  private Form retry(Visit visit) {
    InboundEventView event = events.get(visit.id());
    return Form.titled("Retry an incoming event")
        .note("Dunlin asks the processor about " + event.type() + " again, and applies its answer.")
        .submit(
            "Retry event",
            input ->
                ActionResult.to(
                    "incoming/" + events.retry(event.id()).id(), "The event is queued again."));
  }

  private static @Nullable String sender(InboundEventView event) {
    return event.sourceId() == null ? event.processorId() : event.sourceId();
  }

  private static byte[] body(InboundEventView event) {
    return Base64.getDecoder().decode(requireNonNullElse(event.bodyBase64(), ""));
  }

  private static Object readable(byte[] body) {
    try {
      return Ui.json(JsonBody.parse(body).fields());
    } catch (Refusal notJson) {
      return Ui.code(new String(body, UTF_8));
    }
  }
}
