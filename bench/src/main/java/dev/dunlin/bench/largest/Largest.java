package dev.dunlin.bench.largest;

import static java.util.Objects.requireNonNull;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.TestClock;
import dev.dunlin.cli.host.Poll;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** Makes the largest object of each kind, and has many readers ask for it at the same moment. */
@Command(
    name = "largest",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Read, deliver, export and print the largest objects that the limits allow.")
public final class Largest implements Callable<Integer> {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--readers", description = "Also the number of endpoints, over two accounts.")
  int readers = 25;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start()) {
      Account account = newAccount(node);
      LargestObjects made = new LargestObjects(node.client(account));
      Crowd crowd = new Crowd(node, account, readers);
      System.out.printf("%s, %d readers at once%n", server, readers);
      crowd.step("make the objects", made::makeAll);
      crowd.step("renew and book", () -> renew(node, account));

      Map<String, String> objects = made.paths();
      objects.put(
          "invoice event with previous values", "events/" + largest(node, account, "invoice"));
      objects.put("subscription event", "events/" + largest(node, account, "subscription"));
      objects.put("republished event", "events/" + largest(node, account, "webhook_source"));
      objects.forEach((kind, path) -> crowd.read(kind, "/v1/" + path));
      for (String kind :
          List.of("invoice", "longest printed invoice", "longest printed credit note")) {
        crowd.read("PDF of the " + kind, "/v1/" + objects.get(kind) + "/pdf");
      }
      lists(node, account, crowd);
      pages(made, objects, crowd);
      deliver(node, account, crowd, objects);
      crowd.write("publish the densest event", made::publishDensest);
      crowd.write("publish the longest event", made::publishLongest);
      crowd.write("replay the longest event's answer", () -> made.publishLongest("replayed"));
      crowd.write("publish the deepest form", made::publishDeepest);

      node.requireCleanAudit();
      Check.equal(
          "parked work",
          0,
          node.select("select count(*) from due_work where parked_at is not null"));
      System.out.printf("  live heap afterwards  %d MB%n", node.liveHeapBytes() >> 20);
    }
    return 0;
  }

  private static Account newAccount(Node node) {
    return node.newAccount(Map.of("name", "Benchmark", "frozen_time", START.toString()));
  }

  private static void renew(Node node, Account account) throws InterruptedException, SQLException {
    ApiClient api = node.client(account);
    new TestClock(api).advanceTo(START.plus(Duration.ofDays(32)));
    Check.equal(
        "paid renewals",
        LargestObjects.SUBSCRIPTIONS,
        node.select(
            "select count(*) from invoice where period_start > ?::timestamptz and status = 'PAID'",
            START.plus(Duration.ofDays(1)).toString()));
  }

  private static void lists(Node node, Account account, Crowd crowd) throws SQLException {
    for (String table :
        List.of("invoice", "credit_note", "subscription", "customer", "invoice_item")) {
      String path = "/v1/" + table.replace('_', '-') + "s";
      Check.equal(path, count(node, account, table), node.client(account).list(path).size());
      crowd.read("a page of " + path, path + "?limit=100");
    }
    crowd.read("a page of events", "/v1/events?limit=100&type=invoice.paid");
    crowd.read("a page of the densest events", "/v1/events?limit=100&type=" + LargestObjects.DENSE);
    crowd.read(
        "a page of the feed",
        "/v1/events/feed?limit=1000&cursor=" + densestInFeed(node.client(account)));
    for (String kind :
        List.of("customers", "subscriptions", "invoices", "invoice-lines", "credit-notes")) {
      crowd.read("export of " + kind, "/v1/exports/" + kind);
    }
    // The published events are the only ones of their day.
    crowd.read("export of published events", "/v1/exports/events?to=2027-01-01T00:00:01Z");
  }

  /** The cursor of the first long page that starts with a dense event. */
  private static String densestInFeed(ApiClient api) {
    String cursor = "";
    for (int i = 0; i < 100; i++) {
      JsonNode page = api.get("/v1/events/feed?limit=1&cursor=" + cursor);
      if (page.at("/data/0/type").asString().equals(LargestObjects.DENSE)) {
        return cursor;
      }
      cursor = page.required("next_cursor").asString();
    }
    throw new IllegalStateException("The feed has no dense event near its start");
  }

  private static void pages(LargestObjects made, Map<String, String> objects, Crowd crowd) {
    for (String list : List.of("invoices", "events?type=" + LargestObjects.DENSE)) {
      crowd.show("console: " + list, list);
    }
    for (String kind :
        List.of(
            "customer",
            "subscription",
            "invoice",
            "credit note",
            "published event",
            "densest event",
            "invoice event with previous values")) {
      crowd.show("console: " + kind, requireNonNull(objects.get(kind)));
    }
    made.hostedPages().forEach(crowd::open);
  }

  /** Each endpoint gets the largest events of its account, and answers none for a while. */
  private void deliver(Node node, Account account, Crowd crowd, Map<String, String> objects)
      throws Exception {
    ApiClient second = node.client(newAccount(node));
    LargestObjects others = new LargestObjects(second);
    Map<ApiClient, List<String>> events =
        Map.of(
            node.client(account),
            objects.values().stream().filter(path -> path.startsWith("events/")).toList(),
            second,
            List.of("events/" + others.publishLongest(), "events/" + others.publishDensest()));
    try (SlowReceiver receiver = new SlowReceiver()) {
      int owed = 0;
      for (int i = 0; i < readers; i++) {
        ApiClient api = i % 2 == 0 ? node.client(account) : second;
        api.post("/v1/webhook-endpoints", Map.of("url", receiver.url(i)));
      }
      for (Map.Entry<ApiClient, List<String>> own : events.entrySet()) {
        for (String event : own.getValue()) {
          owed += own.getKey().post("/v1/" + event + "/resend", Map.of()).required("data").size();
        }
      }
      int expected = owed;
      crowd.step(
          "deliver " + owed + " of the largest events",
          () -> Poll.until(Duration.ofMinutes(2), () -> receiver.largeEvents() >= expected));
      Check.equal("large events received", owed, receiver.largeEvents());
    }
    // The receiver is gone, and later events are not for it.
    node.execute("update webhook_endpoint set events = '[\"none.such\"]'");
  }

  private static String count(Node node, Account account, String table) throws SQLException {
    return node.select("select count(*) from " + table + " where account_id = ?", account.id());
  }

  private static String largest(Node node, Account account, String aggregateType)
      throws SQLException {
    return node.select(
        "select id from event where account_id = ? and aggregate_type = ? order by octet_length(data) + coalesce(octet_length(previous_attributes), 0) desc limit 1",
        account.id(),
        aggregateType);
  }
}
