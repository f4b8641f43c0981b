package dev.dunlin.cli.trigger;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.EventCatalogue;
import dev.dunlin.cli.client.EventFeed;
import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.host.Poll;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.JsonNode;

/** Causes an event, and finds it in the feed. It changes no setting, and never moves the clock. */
public final class Trigger {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final ApiClient sandbox;

  public Trigger(ApiClient sandbox) {
    this.sandbox = sandbox;
  }

  /** The name may be a synonym. */
  public JsonNode cause(String name) throws InterruptedException {
    String type =
        EventCatalogue.of(sandbox)
            .typeNamed(name)
            .orElseThrow(
                () ->
                    new LaunchException(
                        name
                            + " is not one of Dunlin's event types, which GET /v1/event-types lists. Publish your own with POST /v1/events."));
    Recipes.Recipe recipe =
        new Recipes().of(EventCatalogue.TRIAL_NAMES.containsKey(name) ? name : type);
    EventFeed feed = EventFeed.fromNow(sandbox);
    TriggerFixture fixture = new TriggerFixture(sandbox);
    recipe.play(fixture);
    List<JsonNode> found = new ArrayList<>();
    await(
        type,
        () -> {
          List<JsonNode> events;
          do {
            events = feed.next();
            events.stream()
                .filter(
                    event ->
                        event.required("type").asString().equals(type) && fixture.caused(event))
                .forEach(found::add);
          } while (found.isEmpty() && !events.isEmpty());
          return !found.isEmpty();
        });
    return found.get(0);
  }

  static void await(String what, BooleanSupplier hasCome) throws InterruptedException {
    if (!Poll.until(PATIENCE, hasCome)) {
      throw new LaunchException(
          "The objects were made, but "
              + what
              + " did not follow in "
              + PATIENCE.toSeconds()
              + " seconds. The account's settings or dunning profile may put it off.");
    }
  }

  static LaunchException cannot(String type, String reason) {
    return new LaunchException(type + " cannot be triggered: " + reason + ".");
  }
}
