package dev.dunlin.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A place in an account's feed of events. A read that fails leaves the place as it was. */
public final class EventFeed {
  private final ApiClient account;
  private String cursor = "now";

  private EventFeed(ApiClient account) {
    this.account = account;
  }

  public static EventFeed fromNow(ApiClient account) {
    EventFeed feed = new EventFeed(account);
    feed.next();
    return feed;
  }

  /** The next events, oldest first; none once it has caught up. */
  public List<JsonNode> next() {
    // Small pages, since an event may be a megabyte and the command line has little memory.
    JsonNode page =
        account.getExactly("/v1/events/feed?limit=10&cursor=" + URLEncoder.encode(cursor, UTF_8));
    cursor = page.required("next_cursor").asString();
    return page.required("data").valueStream().toList();
  }
}
