package dev.dunlin.web.console.webhooks;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Json;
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
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.webhook.delivery.DeliveryQueries;
import dev.dunlin.webhook.delivery.DeliveryStatus;
import dev.dunlin.webhook.delivery.DeliveryView;
import dev.dunlin.webhook.delivery.SentRequests;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.endpoint.EndpointService;
import dev.dunlin.webhook.replay.ResendService;
import dev.dunlin.webhook.retry.Attempt;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.stream.Collectors;

/** One event on its way to one endpoint, with the request and the answer of each attempt. */
@ApplicationScoped
public class DeliveryPages implements ConsolePages {
  @Inject DeliveryQueries deliveries;
  @Inject SentRequests requests;
  @Inject ResendService resender;
  @Inject EndpointService endpoints;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("deliveries/{id}", this::show).shows("ed");
    routes.action("deliveries/{id}/resend", this::resend);
  }

  static Listing<DeliveryView> outcomeColumns(Listing<DeliveryView> listing) {
    return listing
        .link(delivery -> "deliveries/" + delivery.id())
        .column("Status", DeliveryPages::status)
        .number("Answer", DeliveryView::responseStatus)
        .number("Attempts", DeliveryView::attemptCount)
        .column("Last attempt", DeliveryView::lastAttemptAt);
  }

  static boolean isUnderWay(DeliveryView delivery) {
    return delivery.status() == DeliveryStatus.PENDING
        || delivery.status() == DeliveryStatus.DELIVERING;
  }

  private static Object status(DeliveryView delivery) {
    return delivery.status() == DeliveryStatus.FAILED && delivery.nextRetryAt() != null
        ? Ui.status("retrying")
        : delivery.status();
  }

  private Screen show(Visit visit) {
    DeliveryView delivery = deliveries.get(visit.id());
    Page<DeliveryQueries.AttemptView> attempts = deliveries.attempts(delivery.id(), visit.paging());
    String endpointId = delivery.webhookEndpointId();
    boolean isDeleted = endpoints.isDeleted(endpointId);
    boolean canResend =
        resender.recipients(delivery.eventId()).stream()
            .anyMatch(endpoint -> endpoint.id().equals(endpointId));
    Screen screen =
        Screen.titled(delivery.eventType())
            .under(delivery.webhookEndpointUrl(), isDeleted ? "webhooks" : "webhooks/" + endpointId)
            .badge(status(delivery))
            .when(
                canResend,
                page -> page.primary("Resend", "deliveries/" + delivery.id() + "/resend"))
            .subtitle(
                canResend
                    ? null
                    : "It cannot be resent, because its endpoint "
                        + (isDeleted
                            ? "was deleted."
                            : "is disabled, or no longer subscribes to it."))
            .liveWhile(isUnderWay(delivery))
            .add(delivery.error() == null ? null : Ui.alert(Tone.BAD, delivery.error()))
            .add(
                "Attempts",
                Listing.of(attempts, DeliveryQueries.AttemptView::id)
                    .link(
                        attempt ->
                            "deliveries/"
                                + delivery.id()
                                + visit
                                    .query()
                                    .with("attempt", Integer.toString(attempt.number()))
                                    .asQuery())
                    .column("Attempt", attempt -> "Attempt " + attempt.number())
                    .column("Result", DeliveryPages::result)
                    .number("Took", attempt -> Phrases.number(attempt.durationMs()) + " ms")
                    .column("When", attempt -> Ui.toTheSecond(attempt.createdAt()))
                    .empty("No attempt has been made", ""))
            .aside(
                "Details",
                Facts.of("ID", Ui.copyable(delivery.id()))
                    .and("Event", delivery.eventId())
                    .and("Endpoint", isDeleted ? "Deleted" : endpointId)
                    .andIfAny("Delivered", Ui.toTheSecond(delivery.deliveredAt()))
                    .andIfAny("Next retry", Ui.toTheSecond(delivery.nextRetryAt())));
    attempts.data().stream()
        .filter(attempt -> Integer.toString(attempt.number()).equals(visit.filter("attempt")))
        .findFirst()
        .or(() -> attempts.data().stream().findFirst())
        .ifPresent(attempt -> addExchange(screen, delivery, attempt));
    return screen;
  }

  private void addExchange(
      Screen screen, DeliveryView delivery, DeliveryQueries.AttemptView attempt) {
    String body = requireNonNullElse(attempt.responseBody(), "");
    screen.add(
        "Answer to attempt " + attempt.number(),
        attempt.responseStatus() == null
            ? requireNonNullElse(attempt.error(), "Accepted: " + body)
            : Ui.code(("HTTP " + attempt.responseStatus() + "\n\n" + body).strip()));
    requests
        .of(delivery.id(), attempt)
        .ifPresent(
            request ->
                screen.add(
                    "Request of attempt " + attempt.number(),
                    Ui.stack(
                        Ui.code(
                            request.headers().entrySet().stream()
                                .map(header -> "\n" + header.getKey() + ": " + header.getValue())
                                .collect(
                                    Collectors.joining(
                                        "",
                                        (request.type() == EndpointType.HTTP ? "POST " : "")
                                            + request.url(),
                                        ""))),
                        Ui.json(Json.object(request.body())),
                        Ui.quiet(
                            "The body is indented here. The URL and headers follow the endpoint's present settings."))));
  }

  private static Object result(DeliveryQueries.AttemptView attempt) {
    Attempt.FailureCause cause = attempt.cause();
    String withoutStatus = cause == null ? "Accepted" : Phrases.words(cause);
    String text =
        attempt.responseStatus() == null ? withoutStatus : "HTTP " + attempt.responseStatus();
    return Ui.badge(text, cause == null ? Tone.GOOD : Tone.BAD);
  }

  private Form resend(Visit visit) {
    DeliveryView delivery = deliveries.get(visit.id());
    return Form.titled("Resend a delivery")
        .note("The same body is sent again, with a new signature and a new round of retries.")
        .note(Facts.of("Event", delivery.eventType()).and("To", delivery.webhookEndpointUrl()))
        .submit(
            "Resend event",
            input -> {
              resender.resend(
                  delivery.eventId(), new ResendService.Resend(delivery.webhookEndpointId()));
              return ActionResult.to("deliveries/" + delivery.id(), "The event is queued again.");
            });
  }
}
