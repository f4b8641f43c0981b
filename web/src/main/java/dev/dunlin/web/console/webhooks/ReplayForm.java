package dev.dunlin.web.console.webhooks;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Promised;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.webhook.endpoint.EndpointService;
import dev.dunlin.webhook.endpoint.EndpointView;
import dev.dunlin.webhook.replay.ReplayService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** Counts what an endpoint has missed, and on confirmation sends just those events. */
@ApplicationScoped
public class ReplayForm implements ConsolePages {
  @Inject EndpointService endpoints;
  @Inject ReplayService replays;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("webhooks/{id}/replay", this::form);
  }

  private Form form(Visit visit) {
    EndpointView endpoint = endpoints.get(visit.id());
    return Form.titled("Replay missed events")
        .note(Ui.strong(endpoint.url()))
        .time("since", "Since")
        .required()
        .value(visit.now().minus(Duration.ofDays(7)).truncatedTo(ChronoUnit.MINUTES))
        .hint(
            "Events that failed or were never sent are queued, oldest first. Those that arrived are not.")
        .checkbox("include_earlier", "Also send events from before this endpoint was added")
        .preview(
            input ->
                promise(replays.preview(endpoint.id(), input.as(ReplayService.NewReplay.class))))
        .submit("Replay events", input -> confirm(endpoint.id(), input));
  }

  /** The terms name the last event, so that those logged meanwhile do not change the count. */
  private static Promised promise(ReplayService.ReplayPreview preview) {
    return new Promised(
        Ui.stack(
            Ui.strong(
                preview.eventCount() == 0
                    ? "It has missed nothing since then."
                    : Phrases.count(preview.eventCount(), "event") + " will be sent."),
            preview.earlierCount() == 0
                ? null
                : "That includes "
                    + Phrases.count(preview.earlierCount(), "event")
                    + " from before it was added.",
            preview.hasMore() ? "There are more, which take another replay." : null),
        terms(requireNonNullElse(preview.lastEventId(), ""), preview.eventCount()));
  }

  private ActionResult confirm(String endpointId, SubmittedForm input) {
    String lastEventId = input.promisedTerms().split("/", 2)[0];
    ReplayService.ReplayView replay =
        replays.replayUpTo(endpointId, input.as(ReplayService.NewReplay.class), lastEventId);
    if (!terms(lastEventId, replay.queuedCount()).equals(input.promisedTerms())) {
      throw Refusal.conflict(Promised.TERMS_CHANGED, "The number of missed events has changed.");
    }
    String path = "webhooks/" + endpointId;
    String queued =
        replay.queuedCount() == 0
            ? "Nothing was sent."
            : "Queued " + Phrases.count(replay.queuedCount(), "event") + ".";
    return replay.hasMore()
        ? ActionResult.to(path, queued + " There are more: replay again.").tone(Tone.WARN)
        : ActionResult.to(path, queued);
  }

  private static String terms(String lastEventId, int count) {
    return lastEventId + "/" + count;
  }
}
