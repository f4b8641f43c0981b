package dev.dunlin.cli.listen;

import dev.dunlin.cli.client.ApiException;
import dev.dunlin.cli.client.EventFeed;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Forwards the feed's events one at a time, in order, and waits out a Dunlin that is away. */
public final class Listener {
  private static final long IDLE_MILLIS = 250;
  private static final long AWAY_MILLIS = 1000;

  /** Waiting mends none of these. A 404 is not one: a server that is starting answers that. */
  private static final Set<Integer> FINAL_STATUSES = Set.of(400, 401, 403);

  private final EventFeed feed;
  private final EventFilter filter;
  private final Forwarder forwarder;
  private final Consumer<String> output;
  private boolean isAway;

  public Listener(
      EventFeed feed, EventFilter filter, Forwarder forwarder, Consumer<String> output) {
    this.feed = feed;
    this.filter = filter;
    this.forwarder = forwarder;
    this.output = output;
  }

  /** Runs until it is interrupted. */
  public void run() throws InterruptedException {
    while (true) {
      List<JsonNode> events = read();
      for (JsonNode event : events) {
        Optional<String> name =
            filter.nameFor(event.required("type").asString(), event.required("data"));
        if (name.isPresent()) {
          output.accept(forwarder.forward(event, name.get()).line());
        }
      }
      if (events.isEmpty()) {
        Thread.sleep(isAway ? AWAY_MILLIS : IDLE_MILLIS);
      }
    }
  }

  private List<JsonNode> read() throws InterruptedException {
    try {
      List<JsonNode> events = feed.next();
      setAway(false, "Dunlin is back.");
      return events;
    } catch (ApiException | UncheckedIOException failure) {
      if (failure instanceof ApiException refusal && FINAL_STATUSES.contains(refusal.status())) {
        throw refusal;
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      setAway(true, "Dunlin is not answering. Waiting for it; no event will be skipped.");
      return List.of();
    }
  }

  private void setAway(boolean away, String news) {
    if (away != isAway) {
      output.accept(news);
    }
    isAway = away;
  }
}
