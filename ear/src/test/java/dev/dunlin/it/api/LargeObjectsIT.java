package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Pages and batches of large objects are short, and lose nothing. */
class LargeObjectsIT extends DunlinIT {
  /** Six bytes in JSON. */
  private static final String ESCAPED = "\u0001";

  private static final String LAST = "z".repeat(27);

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final Database database = Database.of(deployed());

  @Test
  void aListOfLargeEventsLosesNoneInEitherDirection() {
    List<String> ids = publish(0, 400, 400, 400, 1200, 0, 0);

    assertThat(pages("/v1/events?limit=100", "starting_after", "evt_" + LAST))
        .containsExactly(pick(ids, 6, 5), pick(ids, 4), pick(ids, 3, 2), pick(ids, 1, 0));
    assertThat(pages("/v1/events?limit=100", "ending_before", ids.get(0)))
        .containsExactly(pick(ids, 2, 1), pick(ids, 3), pick(ids, 4), pick(ids, 6, 5));
  }

  @Test
  void theFeedGoesOnWhereALargeEventEndedAPage() {
    List<String> ids = new ArrayList<>(publish(400, 400, 400));
    JsonNode page = shop.api().get("/v1/events/feed");
    List<List<String>> pages = new ArrayList<>(List.of(ids(page)));
    // The next page holds the rest of one reading, and the start of another.
    ids.addAll(publish(400, 1200, 0));

    while (page.required("has_more").asBoolean()) {
      page = shop.api().get("/v1/events/feed?cursor=" + text(page, "next_cursor"));
      pages.add(ids(page));
    }

    assertThat(pages).containsExactly(pick(ids, 0, 1), pick(ids, 2, 3), pick(ids, 4), pick(ids, 5));
  }

  @Test
  void aLargeAnswerIsReplayedWhole() {
    ApiClient repeating =
        shop.api()
            .withHeader("Content-Type", "application/x-www-form-urlencoded")
            .withHeader("Idempotency-Key", "large");
    String form = "type=order.placed&data[a]=€" + ESCAPED.repeat(200_000);

    ApiResponse first = repeating.send("POST", "/v1/events", form);
    ApiResponse again = repeating.send("POST", "/v1/events", form);

    assertThat(List.of(first.status(), again.status())).containsOnly(201);
    assertThat(again.body()).hasSizeGreaterThan(1_200_000).isEqualTo(first.body());
  }

  @Test
  void pagesOfOrdinaryObjectsAreFull() {
    Map<String, ?> event = Map.of("type", "order.placed", "data", Map.of("a", "a".repeat(3000)));
    for (int i = 0; i < 4; i++) {
      shop.api().post("/v1/events/batch", Map.of("events", Collections.nCopies(250, event)));
    }
    assertThat(shop.api().get("/v1/events?limit=100").get("data")).hasSize(100);
    assertThat(shop.api().get("/v1/events/feed?limit=1000").get("data")).hasSize(1000);

    for (int i = 0; i < 100; i++) {
      shop.api().post("/v1/customers", Map.of("metadata", Map.of("a", "a".repeat(10_200))));
    }
    assertThat(shop.api().get("/v1/customers?limit=100").get("data")).hasSize(100);
  }

  @Test
  void eventsOfEverySizeAreDeliveredOnceAndExportedWhole() throws IOException {
    try (Receiver plain = Receiver.answering(204);
        Receiver ordered = Receiver.answering(204)) {
      plain.register(shop, Map.of("events", List.of("order.placed")));
      ordered.register(shop, Map.of("events", List.of("order.placed"), "ordered", true));
      int[] sizes = {0, 1200, 1200, 1200, 1200, 400, 0, 400, 400};
      List<String> ids = publish(sizes);

      assertThat(webhookIds(plain, ids.size())).containsExactlyInAnyOrderElementsOf(ids);
      assertThat(webhookIds(ordered, ids.size())).isEqualTo(ids);
      assertThat(ordered.requests().stream().map(sent -> sent.body().length() / 100_000))
          .containsExactlyElementsOf(IntStream.of(sizes).mapToObj(size -> size / 100).toList());
      assertThat(exported("events").filter(line -> line.contains("order.placed")))
          .map(line -> line.substring(0, line.indexOf(',')) + " " + line.length() / 100_000)
          .containsExactlyElementsOf(
              IntStream.range(0, sizes.length)
                  .mapToObj(i -> ids.get(i) + " " + sizes[i] / 100)
                  .toList());
    }
  }

  @Test
  void aListThatIsReadWithPlainSqlIsCutToo() throws IOException {
    try (Receiver receiver = Receiver.answering(204)) {
      receiver.register(shop, Map.of("events", List.of("order.placed")));
      String deliveries = "/v1/events/" + publish(0).get(0) + "/deliveries";
      Receiver.patiently()
          .until(() -> shop.api().get(deliveries).at("/data/0/attempt_count").asInt() == 1);
      String delivery = ids(shop.api().get(deliveries)).get(0);
      database.run(
          "insert into delivery_attempt (delivery_id, number, started_at, duration_ms, response_body) select ?, n, now(), 1, repeat('a', 900000) from generate_series(2, 6) n",
          delivery);
      String attempts = "/v1/deliveries/" + delivery + "/attempts?limit=100";

      List<List<String>> down = pages(attempts, "starting_after", "att_" + LAST);
      List<String> ids = down.stream().flatMap(List::stream).sorted().distinct().toList();

      assertThat(down).containsExactly(pick(ids, 5, 4), pick(ids, 3, 2), pick(ids, 1, 0));
      assertThat(pages(attempts, "ending_before", ids.get(0)))
          .containsExactly(pick(ids, 2, 1), pick(ids, 4, 3), pick(ids, 5));
    }
  }

  @Test
  void largeSubscriptionsAreBilledInSmallBatchesAndTheirInvoicesListed() {
    Map<String, ?> terms = largeTerms();
    for (int i = 0; i < 4; i++) {
      shop.api().post("/v1/subscriptions", terms);
    }

    shop.advanceTo("2027-02-01T02:00");

    List<List<String>> pages =
        pages("/v1/invoices?status=paid&limit=100", "starting_after", "in_" + LAST);
    assertThat(pages).map(List::size).containsExactly(5, 3);
    assertThat(
            database.run(
                """
                select max(count) from (
                  select count(*) from event where account_id = ? and aggregate_type = 'invoice'
                  group by xact, type) transactions
                """,
                shop.id()))
        .containsExactly("2");
    assertThat(exported("invoice-lines")).hasSize(1 + 8 * 100);
    shop.assertSound();
    ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);
    ConsoleAnswer first = console.get("invoices?status=paid");
    assertThat(first.rows()).hasSize(5);
    assertThat(console.get(first.link("Older")).rows()).hasSize(3);
    assertThat(console.get("invoices/" + pages.get(0).get(0)).expect(200).body())
        .contains("events?aggregate_id=" + pages.get(0).get(0));
  }

  @Test
  void itemsThatNoHeapWouldHoldAreRefusedTogetherAndStillListed() {
    String customer = shop.customer("tok_ok");
    for (int i = 0; i < 40; i++) {
      shop.api()
          .post(
              "/v1/invoice-items",
              Map.of("customer_id", customer, "currency", "USD", "amount_atom", 1));
    }
    // A few rows stand in for the thousands that it would take.
    database.run(
        "update invoice_item set metadata = '{\"a\":\"' || repeat('a', 3000000) || '\"}' where customer_id = ?",
        customer);

    ApiResponse answer =
        shop.api().send("POST", "/v1/invoices", Map.of("customer_id", customer, "currency", "USD"));

    assertThat(answer.status() + " " + answer.json().at("/error/code").asString())
        .isEqualTo("409 too_large_to_load");
    assertThat(ids(shop.api().get("/v1/invoice-items"))).hasSize(1);
  }

  /** A subscription whose invoices have about 400 KB of lines. */
  private Map<String, ?> largeTerms() {
    String product = shop.api().create("/v1/products", Map.of("name", "a" + ESCAPED.repeat(249)));
    Map<String, ?> price =
        Map.of(
            "product_id",
            product,
            "currency",
            "USD",
            "unit_amount_atom",
            100,
            "billing_interval",
            "month");
    Map<String, ?> rate = Map.of("name", "a" + ESCAPED.repeat(49), "percent", 1);
    return Map.of(
        "customer_id",
        shop.customer("tok_ok"),
        "items",
        Stream.generate(() -> Map.of("price_id", shop.api().create("/v1/prices", price)))
            .limit(100)
            .toList(),
        "tax_rate_ids",
        Stream.generate(() -> shop.api().create("/v1/tax-rates", rate)).limit(5).toList());
  }

  /** A form can carry a character in one byte that JSON needs six for. */
  private List<String> publish(int... kilobytes) {
    return IntStream.of(kilobytes)
        .mapToObj(size -> "type=order.placed&aggregate_id=a&data[a]=a" + ESCAPED.repeat(size * 167))
        .map(
            form ->
                shop.api()
                    .withHeader("Content-Type", "application/x-www-form-urlencoded")
                    .create("/v1/events", form))
        .toList();
  }

  private List<List<String>> pages(String list, String direction, String cursor) {
    JsonNode page = shop.api().get(list + "&" + direction + "=" + cursor);
    List<String> ids = ids(page);
    List<List<String>> pages = new ArrayList<>(List.of(ids));
    if (page.required("has_more").asBoolean()) {
      pages.addAll(
          pages(list, direction, ids.get(direction.equals("ending_before") ? 0 : ids.size() - 1)));
    }
    return pages;
  }

  private Stream<String> exported(String kind) {
    return shop.api().send("GET", "/v1/exports/" + kind, null).body().lines();
  }

  private static List<String> webhookIds(Receiver receiver, int count) {
    return receiver.awaitRequests(count).stream()
        .map(sent -> sent.headers().firstValue("webhook-id").orElseThrow())
        .toList();
  }

  private static List<String> ids(JsonNode page) {
    return page.required("data").valueStream().map(entry -> text(entry, "id")).toList();
  }

  private static List<String> pick(List<String> ids, int... places) {
    return IntStream.of(places).mapToObj(ids::get).toList();
  }
}
