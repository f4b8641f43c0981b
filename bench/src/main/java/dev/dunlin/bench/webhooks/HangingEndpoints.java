package dev.dunlin.bench.webhooks;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.Sink;
import dev.dunlin.cli.client.ApiClient;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Endpoints whose receiver takes every call and never answers. */
final class HangingEndpoints implements AutoCloseable {
  private final Node node;
  private final ApiClient api;
  private final Sink sink = new Sink();
  private final List<String> ids = new ArrayList<>();

  HangingEndpoints(Node node, ApiClient api, int count) throws IOException {
    this.node = node;
    this.api = api;
    for (int i = 0; i < count; i++) {
      ids.add(
          api.create(
              "/v1/webhook-endpoints",
              Map.of(
                  "url", sink.url("/hang"), "events", List.of("backlog.*"), "timeout_seconds", 5)));
    }
  }

  void queue(int events) {
    Sink.publish(api, "backlog.grew", events);
  }

  void checkOwed(int events) throws SQLException {
    Check.equal(
        "deliveries still owed",
        ids.size() * events,
        select(
            "select count(*) from delivery where status <> 'DELIVERED' and endpoint_id = any(?)"));
    Check.equal(
        "endpoints whose calls timed out",
        ids.size(),
        select(
            "select count(distinct endpoint_id) from delivery join delivery_attempt on delivery_id = id where cause = 'TIMEOUT' and endpoint_id = any(?)"));
  }

  /** Returns when their queues are gone, and nothing is left to vacuum during the next timing. */
  void delete() throws SQLException, InterruptedException {
    ids.forEach(id -> api.delete("/v1/webhook-endpoints/" + id));
    long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!select("select count(*) from due_work where lane = any(?)").equals("0")) {
      Check.equal("queues emptied in time", true, System.nanoTime() < deadline);
      Thread.sleep(500);
    }
    node.execute("vacuum analyze due_work, delivery");
  }

  @Override
  public void close() {
    sink.close();
  }

  private String select(String sql) throws SQLException {
    return node.select(sql, (Object) ids.toArray(String[]::new));
  }
}
