package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A request that reads an entity before it takes its lock must not write the older state back. */
class LateLockIT extends WebhookFixture {
  @Test
  void aChangeThatCommitsWhileARequestWaitsForTheLockIsKept() throws SQLException {
    String endpoint = endpoint(Map.of("description", "Before"));
    Database database = Database.of(deployed());

    CompletableFuture<JsonNode> waiting;
    try (Connection holder = database.begin()) {
      Database.run(
          holder,
          "update webhook_endpoint set description = 'Meanwhile' where account_id = ?",
          shop.id());
      String pid = Database.run(holder, "select pg_backend_pid()").get(0);
      waiting =
          CompletableFuture.supplyAsync(() -> api.patch(endpoint, Map.of("timeout_seconds", 7)));
      Receiver.patiently().until(() -> !database.blockedBy(pid).isEmpty());
      holder.commit();
    }
    waiting.join();

    JsonNode stored = api.get(endpoint);
    assertThat(text(stored, "description")).isEqualTo("Meanwhile");
    assertThat(text(stored, "timeout_seconds")).isEqualTo("7");
  }
}
