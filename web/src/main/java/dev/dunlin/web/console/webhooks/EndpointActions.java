package dev.dunlin.web.console.webhooks;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.samples.EventCatalogue;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.webhook.delivery.TestDeliveryService;
import dev.dunlin.webhook.destination.EndpointType;
import dev.dunlin.webhook.endpoint.EndpointService;
import dev.dunlin.webhook.endpoint.EndpointSettings;
import dev.dunlin.webhook.endpoint.EndpointStatus;
import dev.dunlin.webhook.endpoint.EndpointView;
import dev.dunlin.webhook.format.WebhookFormat;
import dev.dunlin.webhook.secret.RollSecret;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Supplier;

/** What can be done to an endpoint. Only an admin decides where the account's data goes. */
@ApplicationScoped
public class EndpointActions implements ConsolePages {
  private static final int LONGEST_QUOTE = 120;

  @Inject EndpointService endpoints;
  @Inject TestDeliveryService tests;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes
        .action("webhooks/new", visit -> create(EndpointType.HTTP, "Add a webhook endpoint"))
        .adminOnly();
    routes
        .action("webhooks/new-kafka", visit -> create(EndpointType.KAFKA, "Add a Kafka topic"))
        .adminOnly();
    routes
        .action(
            "webhooks/new-eventbridge",
            visit -> create(EndpointType.EVENTBRIDGE, "Add an EventBridge bus"))
        .adminOnly();
    routes.action("webhooks/{id}/edit", this::edit).adminOnly();
    routes.action("webhooks/{id}/delete", this::delete).adminOnly();
    routes.action("webhooks/{id}/secret", this::reveal).adminOnly();
    routes.action("webhooks/{id}/roll-secret", this::roll).adminOnly();
    routes.action("webhooks/{id}/enable", visit -> setStatus(visit, true));
    routes.action("webhooks/{id}/disable", visit -> setStatus(visit, false));
    routes.action("webhooks/{id}/test", this::test);
  }

  /** The choice of a format, and the description that a custom one needs. */
  static Form format(Form form) {
    return form.select("format", "Format", Form.options(WebhookFormat.values()))
        .required()
        .json("custom", "Custom format")
        .onlyIf("format", "custom");
  }

  private static Form basics(Form form, EndpointType type, boolean isNew) {
    return format(
        DestinationFields.addTo(form, type, isNew)
            .text("description", "Description")
            .lines("events", "Events")
            .placeholder("*")
            .hint("One to a line, such as invoice.paid or subscription.*. Empty sends all."));
  }

  private Form create(EndpointType type, String title) {
    return basics(Form.titled(title), type, true)
        .submit(
            "Add endpoint",
            input -> {
              EndpointView endpoint = endpoints.create(input.as(EndpointSettings.class));
              return type == EndpointType.HTTP
                  ? done(endpoint, "The endpoint is added. Give its receiver this signing secret.")
                      .reveal(endpoint.secret())
                  : done(endpoint, "The endpoint is added. Send a test to see that events arrive.");
            });
  }

  private Form edit(Visit visit) {
    EndpointView endpoint = endpoints.get(visit.id());
    return basics(Form.titled("Edit a webhook endpoint").from(endpoint), endpoint.type(), false)
        .heading("Delivery")
        .number("timeout_seconds", "Timeout in seconds")
        .half()
        .number("rate_limit_per_second", "Requests a second")
        .placeholder("No limit")
        .half()
        .lines("retry_schedule_seconds", "Seconds between retries")
        .hint("Empty takes the format's schedule.")
        .when(
            endpoint.type() == EndpointType.HTTP,
            form -> form.checkbox("retry_on_4xx", "Retry after a 4xx answer"))
        .checkbox("ordered", "Deliver each object's events in order")
        .submit(
            "Save",
            input ->
                done(
                    endpoints.update(
                        endpoint.id(),
                        DestinationFields.withoutStaleCredentials(input, endpoint.type())
                            .patch(EndpointSettings.class)),
                    "The endpoint is saved."));
  }

  private Form setStatus(Visit visit, boolean enabled) {
    EndpointView endpoint = endpoints.get(visit.id());
    return about(endpoint, enabled ? "Enable a webhook endpoint" : "Disable a webhook endpoint")
        .note(
            enabled
                ? "New events are sent to it again. Replay sends those that it missed."
                : "Nothing is sent to it until it is enabled. What it misses can then be replayed.")
        .fixed("status", enabled ? EndpointStatus.ENABLED : EndpointStatus.DISABLED)
        .submit(
            enabled ? "Enable endpoint" : "Disable endpoint",
            input ->
                done(
                    endpoints.update(endpoint.id(), input.patch(EndpointSettings.class)),
                    enabled ? "The endpoint is enabled." : "The endpoint is disabled."));
  }

  private Form delete(Visit visit) {
    EndpointView endpoint = endpoints.get(visit.id());
    return about(endpoint, "Delete a webhook endpoint")
        .note("What is still queued for it is not sent. This cannot be undone.")
        .danger()
        .submit(
            "Delete endpoint",
            input -> {
              endpoints.delete(endpoint.id());
              return ActionResult.to("webhooks", "The endpoint is deleted.");
            });
  }

  private Form reveal(Visit visit) {
    EndpointView endpoint = endpoints.get(visit.id());
    return about(endpoint, "Reveal a signing secret")
        .note(
            "Whoever has the secret can forge webhooks to this receiver. The action log records that you saw it.")
        .submit(
            "Reveal secret",
            input ->
                done(endpoint, "The signing secret:")
                    .tone(Tone.INFO)
                    .reveal(endpoints.secret(endpoint.id()).secret()));
  }

  private Form roll(Visit visit) {
    EndpointView endpoint = endpoints.get(visit.id());
    return about(endpoint, "Roll a signing secret")
        .radios(
            "expires_in_seconds",
            "The old secret ends",
            Form.options(
                "86400",
                    "In 24 hours: both sign until then, where the format allows two signatures",
                "3600", "In 1 hour",
                "0", "Now: for a secret that has leaked"))
        .danger()
        .submit(
            "Roll secret",
            input ->
                done(endpoint, "The secret is rolled. Give the receiver the new one.")
                    .reveal(
                        endpoints.rollSecret(endpoint.id(), input.as(RollSecret.class)).secret()));
  }

  private Form test(Visit visit) {
    EndpointView endpoint = endpoints.get(visit.id());
    return about(endpoint, "Send a test event")
        .select("event_type", "Event", EventPages.types())
        .placeholder("A plain test")
        .hint("A sample with made-up values. It is sent once, and not logged.")
        .submit(
            "Send event",
            input -> {
              String type = input.as(TestDeliveryService.NewTest.class).eventType();
              Supplier<TestDeliveryService.TestView> result =
                  tests.send(
                      endpoint.id(),
                      type == null ? null : EventCatalogue.sample(type, "event_type"));
              return done(endpoint, "The test is sent.").then(() -> tested(endpoint, result.get()));
            });
  }

  private static ActionResult tested(EndpointView endpoint, TestDeliveryService.TestView test) {
    String body = requireNonNullElse(test.responseBody(), "").strip();
    String success =
        test.responseStatus() == null
            ? "The event was accepted"
            : "The endpoint answered " + test.responseStatus();
    String outcome = test.success() ? success : test.error();
    return done(endpoint, outcome + " (" + test.durationMs() + " ms)" + quoted(body))
        .tone(test.success() ? Tone.GOOD : Tone.BAD);
  }

  /** A banner has room for a line of plain text, and a page of HTML tells nobody anything there. */
  private static String quoted(String body) {
    String line = body.replaceAll("\\s+", " ");
    if (line.isEmpty()) {
      return ".";
    }
    if (line.startsWith("<")) {
      return ", with a web page.";
    }
    boolean fits = line.codePointCount(0, line.length()) <= LONGEST_QUOTE;
    return ": "
        + (fits ? line : line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTE)) + "…");
  }

  private static Form about(EndpointView endpoint, String title) {
    return Form.titled(title).note(Ui.strong(endpoint.url()));
  }

  private static ActionResult done(EndpointView endpoint, String message) {
    return ActionResult.to("webhooks/" + endpoint.id(), message);
  }
}
