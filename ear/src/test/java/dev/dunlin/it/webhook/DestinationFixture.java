package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.Database;
import dev.dunlin.it.console.ConsoleClient;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

/** Makes endpoints that are not HTTP, and deletes them so that nothing more goes to their ports. */
abstract class DestinationFixture extends WebhookFixture {
  static final String ENDPOINTS = "/v1/webhook-endpoints";

  @AfterEach
  void deleteEndpoints() {
    api.list(ENDPOINTS).forEach(endpoint -> api.delete(ENDPOINTS + "/" + text(endpoint, "id")));
  }

  /** Returns the endpoint's path. */
  String destination(Map<String, ?> body) {
    return ENDPOINTS + "/" + api.create(ENDPOINTS, body);
  }

  JsonNode test(String endpoint) {
    return api.post(endpoint + "/test", Map.of());
  }

  List<JsonNode> awaitDeliveries(String endpoint, String status, int count) {
    return patiently()
        .until(
            () -> api.list(endpoint + "/deliveries?status=" + status),
            found -> found.size() == count);
  }

  /**
   * All that an account, a reader of the database or a reader of the server's logs can see of it.
   */
  String everythingShownOf(String endpoint) throws IOException {
    String id = endpoint.substring(ENDPOINTS.length() + 1);
    ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);
    StringBuilder shown =
        new StringBuilder()
            .append(api.get(endpoint))
            .append(api.list(endpoint + "/deliveries"))
            .append(console.get("webhooks/" + id).expect(200).body())
            .append(console.get("webhooks/" + id + "/edit").expect(200).body())
            .append(
                Database.of(deployed())
                    .run("select w::text from webhook_endpoint w where id = ?", id));
    Path server =
        Checkout.fromSystemProperties()
            .ear()
            .resolveSibling("it-" + System.getProperty("dunlin.server"));
    if (Files.isDirectory(server)) {
      for (Path log : logsUnder(server.toFile())) {
        shown.append(new String(Files.readAllBytes(log), UTF_8));
      }
    }
    return shown.toString();
  }

  static Map<String, Object> with(Map<String, ?> fields, String name, @Nullable Object value) {
    Map<String, Object> more = new HashMap<>(fields);
    more.put(name, value);
    return more;
  }

  /** Unlike a walk, this bears files that the running server deletes meanwhile. */
  private static List<Path> logsUnder(File file) {
    File[] children = file.listFiles();
    if (children == null) {
      return file.getName().matches("(server|messages)\\.log") ? List.of(file.toPath()) : List.of();
    }
    return Arrays.stream(children).flatMap(child -> logsUnder(child).stream()).toList();
  }
}
