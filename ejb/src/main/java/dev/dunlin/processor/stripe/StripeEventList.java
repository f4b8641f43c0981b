package dev.dunlin.processor.stripe;

import com.stripe.model.Event;
import com.stripe.model.StripeCollection;
import com.stripe.param.EventListParams;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Gateway;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads Stripe's list of events, which is newest first and covers 30 days, oldest first. */
final class StripeEventList {
  /** A fresh client for each page, since the way back to the oldest event may be long. */
  private final Supplier<StripeApi> api;

  StripeEventList(Supplier<StripeApi> api) {
    this.api = api;
  }

  Gateway.EventPage after(@Nullable String cursor, Instant since) {
    if (cursor != null) {
      try {
        return after(cursor);
      } catch (StripeFailure failure) {
        // Otherwise the cursor has dropped off the list.
        if (!failure.isMissing()) {
          throw failure;
        }
      }
    }
    EventListParams.Created earlier =
        EventListParams.Created.builder().setLt(since.getEpochSecond()).build();
    List<Event> lastBefore = page(params().setCreated(earlier).setLimit(1L)).getData();
    return lastBefore.isEmpty() ? fromTheOldest() : after(lastBefore.get(0).getId());
  }

  private Gateway.EventPage after(String cursor) {
    StripeCollection<Event> page = page(params().setEndingBefore(cursor));
    return oldestFirst(page, cursor, page.getHasMore());
  }

  private Gateway.EventPage fromTheOldest() {
    StripeCollection<Event> page = page(params());
    boolean hasNewer = page.getHasMore();
    while (page.getHasMore()) {
      page = page(params().setStartingAfter(StripeApi.lastId(page)));
    }
    return oldestFirst(page, null, hasNewer);
  }

  /** From the answer's own JSON, which keeps each event as its API version wrote it. */
  private static Gateway.EventPage oldestFirst(
      StripeCollection<Event> page, @Nullable String cursor, boolean hasMore) {
    List<Gateway.RawEvent> events = new ArrayList<>();
    for (JsonNode event : Json.object(page.getLastResponse().body()).path("data")) {
      events.add(
          new Gateway.RawEvent(
              event.path("id").asString(), event.path("type").asString(), Json.write(event)));
    }
    String newest = events.isEmpty() ? cursor : events.get(0).id();
    Collections.reverse(events);
    return new Gateway.EventPage(events, newest, hasMore);
  }

  private StripeCollection<Event> page(EventListParams.Builder params) {
    return api.get().page((v1, options) -> v1.events().list(params.build(), options));
  }

  private static EventListParams.Builder params() {
    return EventListParams.builder().addAllType(StripeEventReader.TYPES).setLimit(StripeApi.PAGE);
  }
}
