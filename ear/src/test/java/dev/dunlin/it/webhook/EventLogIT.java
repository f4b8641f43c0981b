package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Publishing, the feed, the catalogue, replay and retention. */
class EventLogIT extends WebhookFixture {
  private final Database database = Database.of(deployed());

  @Test
  void anOwnEventIsLoggedAndSentDigitForDigit() {
    endpoint(Map.of("events", List.of("order.shipped")));
    String data = "{\"weight\":1.10,\"serial\":123456789012345678901234567890,\"to\":\"Zoë 🐦\"}";
    api.post("/v1/events", Map.of("type", "order.placed", "data", Map.of()));
    JsonNode event =
        api.post(
            "/v1/events",
            "{\"type\":\"order.shipped\",\"aggregate_id\":\"o-1\",\"data\":" + data + "}");

    assertThat(api.get("/v1/events/" + text(event, "id"))).isEqualTo(event);
    assertThat(api.list("/v1/events?aggregate_type=order&aggregate_id=o-1")).containsExactly(event);
    assertThat(receiver.awaitRequests(1).get(0).body()).contains("\"object\":" + data);
    assertThat(table(api.list("/v1/events/" + text(event, "id") + "/deliveries"), "event_type"))
        .containsExactly("order.shipped");
    assertThat(api.get("/v1/events/" + text(event, "id") + "/full").required("event"))
        .isEqualTo(event);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "invoice.paid",
        "Invoice.Paid",
        "payment.completed",
        "inbound.shop.paid",
        "checkout.session.completed",
        "price.deleted",
        "order.",
        "a.*",
        "a.b\r\nX: y"
      })
  void aTypeThatIsNotTheAccountsToUseFailsItsWholeBatch(String type) {
    Map<String, ?> bad = Map.of("type", type, "data", Map.of());

    assertRefused(api.send("POST", "/v1/events", bad), 400, "type");
    assertRefused(
        api.send("POST", "/v1/events/batch", Map.of("events", List.of(order("a", 0), bad))),
        400,
        "events[1].type");
    assertThat(api.list("/v1/events")).isEmpty();
  }

  @Test
  void aBatchHasAThousandEventsAtMostAndEachNeedsData() {
    assertRefused(
        api.send(
            "POST", "/v1/events/batch", Map.of("events", Collections.nCopies(1001, order("a", 0)))),
        400,
        "events");
    assertRefused(
        api.send("POST", "/v1/events/batch", Map.of("events", List.of(Map.of("type", "a.b")))),
        400,
        "events[0].data");
    assertThat(publishMany(1000, "a")).isSorted().hasSize(1000);
  }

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

  @Test
  void samplesHaveTheFieldsOfRealEvents() {
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    shop.advanceTo("2027-02-02");
    Map<String, JsonNode> samples = new HashMap<>();
    api.get("/v1/event-types")
        .required("data")
        .forEach(type -> samples.put(text(type, "type"), type.required("sample")));

    assertThat(api.list("/v1/events"))
        .hasSizeGreaterThan(12)
        .allSatisfy(
            event -> {
              JsonNode sample = requireNonNull(samples.get(text(event, "type")));
              assertThat(sample.required("data").propertyNames())
                  .isEqualTo(event.required("data").propertyNames());
              assertThat(text(sample, "aggregate_type", "data.object"))
                  .isEqualTo(text(event, "aggregate_type", "data.object"));
            });
  }

  @Test
  void aReplaySendsWhatWasMissedSinceTheTimeAndNothingElse() {
    String endpoint = endpoint(Map.of("events", List.of("order.*"), "status", "disabled"));
    publish("a", 1);
    shop.advanceTo("2027-02-01");
    List<String> missed = new ArrayList<>(publishMany(1000, "a"));
    missed.add(publish("a", 1000));
    causeAnEvent();
    api.patch(endpoint, Map.of("status", "enabled"));
    publish("a", 2);
    deliveryAfter(1, endpoint);
    Map<String, ?> since = Map.of("since", "2027-01-15T00:00:00Z");

    assertThat(text(api.post(endpoint + "/replay", since), "queued_count", "has_more"))
        .isEqualTo("1001 false");
    assertThat(text(api.post(endpoint + "/replay", since), "queued_count")).isEqualTo("0");
    assertThat(
            receiver.awaitRequests(1002).stream()
                .skip(1)
                .map(webhook -> text(webhook.json(), "id"))
                .sorted()
                .toList())
        .isEqualTo(missed);
  }

  @Test
  void retentionRemovesOnlyWhatIsOldAndFinishedWhileEventsFlow() {
    String endpointId = text(api.get(endpoint(Map.of())), "id");
    database.run(
        """
        with events as (
          insert into event (id, account_id, livemode, created_at, type, aggregate_type, aggregate_id, actor_type, data)
          select 'evt_0' || lpad(n::text, 6, '0') || right(?, 20), ?, false, now(), 'order.placed', 'order', n, 'SYSTEM', '{}'
          from generate_series(1, 100015) n returning id, account_id, aggregate_id::int as n),
        deliveries as (
          insert into delivery (id, account_id, livemode, created_at, event_id, event_type, endpoint_id, status)
          select 'ed' || substr(id, 4), account_id, false, now(), id, 'order.placed', ?,
                 case when n % 10000 = 0 then 'PENDING' when n % 20000 = 1 and n > 1 then 'FAILED' else 'DELIVERED' end
          from events returning *),
        attempts as (
          insert into delivery_attempt (delivery_id, number, started_at, duration_ms)
          select id, 1, now(), 1 from deliveries where status = 'DELIVERED')
        insert into due_work (subject_id, kind, account_id, lane, due_at)
        select id, 'deliver', account_id, endpoint_id, now() + interval '1 day' from deliveries where status = 'PENDING'
        """,
        shop.id(), shop.id(), endpointId);

    CompletableFuture<JsonNode> pruning =
        CompletableFuture.supplyAsync(() -> shop.runJob("retention", Map.of()));
    for (int sent = 1; sent <= 20; sent++) {
      publish("a", sent);
      receiver.awaitRequests(sent);
    }
    pruning.join();

    assertThat(
            database.run(
                "select status || ' ' || count(*) from delivery where endpoint_id = ? and id < 'ed_1' group by status order by 1",
                endpointId))
        .containsExactly("FAILED 5", "PENDING 10");
    assertThat(database.run("select count(*) from event where account_id = ?", shop.id()))
        .containsExactly("35");
    assertThat(database.run("select count(*) from delivery_attempt where delivery_id < 'ed_1'"))
        .containsExactly("0");
    shop.assertSound();
  }

  @Test
  void afterPruningTheAuditHoldsForNewInvoicesAndNothingIsSentAgain() {
    endpoint(Map.of());
    String customer = shop.customer("tok_ok");
    String price = shop.monthlyPrice(1000);
    shop.subscribe(customer, price);
    patiently().until(() -> api.list("/v1/events?delivery_success=false").isEmpty());
    Instant end = Instant.now().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
    patiently().until(() -> Instant.now().isAfter(end));

    shop.runJob("retention", Map.of("to", end.toString()));

    assertThat(api.list("/v1/events")).isEmpty();
    assertThat(text(shop.runJob("reconcile", Map.of()), "finding_counts")).isEqualTo("{}");
    shop.subscribe(customer, price);
    String rename = "update event set type = ? where account_id = ? and type = ?";
    database.run(rename, "lost", shop.id(), "invoice.paid");
    JsonNode violations =
        deployed().operator().get("/v1/audit?account_id=" + shop.id()).required("violations");
    database.run(rename, "invoice.paid", shop.id(), "lost");
    assertThat(violations).hasSize(1);
    assertRefused(
        deployed()
            .operator()
            .send(
                "POST",
                "/v1/jobs/retention/executions",
                Map.of("to", end.plusSeconds(3600).toString())),
        400,
        "to");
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
