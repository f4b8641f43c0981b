package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Reading the log by cursor, while others write to it. */
class EventFeedIT extends WebhookFixture {
  private final Database database = Database.of(deployed());

  @Test
  void theFeedNeitherSkipsNorWaitsForALateCommit() throws SQLException {
    String first = publish("a", 1);
    try (Connection late = database.begin()) {
      Database.run(
          late,
          """
          insert into event (id, account_id, livemode, created_at, type, aggregate_type, aggregate_id, actor_type, data)
          values (?, ?, false, now(), 'order.placed', 'order', 'a', 'SYSTEM', '{}')
          """,
          first + "x",
          shop.id());
      List<String> later = publishMany(2, "a");
      Reader fromStart = new Reader("", 2);
      Reader fromNow = new Reader("now", 2);
      assertThat(fromStart.catchUp()).containsExactly(first, later.get(0), later.get(1));
      assertThat(fromNow.catchUp()).isEmpty();

      late.commit();

      assertThat(fromStart.catchUp()).containsExactly(first + "x");
      assertThat(fromNow.catchUp()).containsExactly(first + "x");
      assertThat(fromStart.catchUp()).isEmpty();
    }
  }

  @Test
  void aReaderBesideFourWritersGetsEachEventOnce() {
    Reader reader = new Reader("", 7);
    List<String> published = new CopyOnWriteArrayList<>();
    List<String> read = new ArrayList<>();
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () ->
                inParallel(
                    4,
                    writer ->
                        IntStream.range(0, 12)
                            .forEach(n -> published.addAll(publishMany(n + 1, "a")))));

    patiently()
        .until(
            () -> {
              read.addAll(reader.catchUp());
              return writing.isDone();
            });
    writing.join();
    read.addAll(reader.catchUp());

    assertThat(read).containsExactlyInAnyOrderElementsOf(published);
  }

  /** The last is well formed, but from a database that has had more transactions than any. */
  @ParameterizedTest
  @ValueSource(strings = {"yesterday", "%25", "MSAyIAAgYQ", "OTk5OTk5OTk5OTk5OTk5OTk5"})
  void aCursorThatTheFeedDidNotGiveIsRefused(String cursor) {
    assertRefused(api.send("GET", "/v1/events/feed?cursor=" + cursor, null), 400, "cursor");
  }

  private final class Reader {
    private final int limit;
    private String cursor;

    Reader(String cursor, int limit) {
      this.cursor = cursor;
      this.limit = limit;
    }

    List<String> catchUp() {
      List<String> ids = new ArrayList<>();
      for (int pages = 0; pages < 1000; pages++) {
        JsonNode page =
            api.get(
                "/v1/events/feed?limit=" + limit + (cursor.isEmpty() ? "" : "&cursor=" + cursor));
        assertThat(page.required("data")).hasSizeLessThanOrEqualTo(limit);
        page.required("data").forEach(event -> ids.add(text(event, "id")));
        cursor = text(page, "next_cursor");
        if (!page.required("has_more").asBoolean()) {
          return ids;
        }
      }
      throw new AssertionError("The feed does not end");
    }
  }
}
