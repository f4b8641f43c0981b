package dev.dunlin.it.limits;

import static dev.dunlin.it.Fields.text;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

/** An account, and slow clients that are closed after each test. */
abstract class SlowFixture extends DunlinIT {
  final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  final String key = "Authorization: Bearer " + shop.key();

  private final List<SlowClient> clients = new ArrayList<>();

  @AfterEach
  void closeClients() throws IOException {
    for (SlowClient client : clients) {
      client.close();
    }
  }

  SlowClient client() throws IOException {
    return kept(new SlowClient(deployed().baseUrl()));
  }

  SlowClient kept(SlowClient client) {
    clients.add(client);
    return client;
  }

  static String checkoutOf(Sandbox account) {
    Map<String, ?> order =
        Map.of("line_items", List.of(Map.of("price_id", account.monthlyPrice(1000))));
    return target(account.api().post("/v1/checkout/sessions", order));
  }

  String webhookUrl() {
    return target(shop.api().post("/v1/webhook-sources", Map.of("name", "acme")));
  }

  /** The path and the query of an object's {@code url}. */
  static String target(JsonNode object) {
    return text(object, "url").replaceFirst("^http://[^/]+", "");
  }
}
