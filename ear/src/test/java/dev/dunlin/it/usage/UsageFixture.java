package dev.dunlin.it.usage;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

/** An account with one customer, on 1 April. Bodies are JSON with single quotes, as by format. */
abstract class UsageFixture extends DunlinIT {
  final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  final ApiClient api = shop.api();
  final String customer = shop.customer("tok_ok");

  @AfterEach
  void theInvariantsHold() {
    shop.assertSound();
  }

  JsonNode post(String path, String body, Object... values) {
    return api.post("/v1/" + path, json(body, values));
  }

  String create(String path, String body, Object... values) {
    return text(post(path, body, values), "id");
  }

  ApiResponse send(String method, String path, String body, Object... values) {
    return api.send(method, "/v1/" + path, json(body, values));
  }

  String shows(String path, String... fields) {
    return text(api.get("/v1/" + path), fields);
  }

  String product() {
    return api.create("/v1/products", Map.of("name", "Calls"));
  }

  String monthly(String fields) {
    return create(
        "prices",
        "{'product_id':'%s','currency':'USD','billing_interval':'month',%s}",
        product(),
        fields);
  }

  List<String> violations() {
    JsonNode audit = deployed().operator().get("/v1/audit?account_id=" + shop.id());
    return table(audit.required("violations").valueStream().toList(), "invariant", "object_id");
  }

  List<String> invoices(String subscription) {
    return table(shop.invoices(subscription), "total_amount_atom", "status");
  }

  /** Each line's quantity and amount. */
  List<String> lines(String subscription, int invoice) {
    return table(
        shop.invoices(subscription).get(invoice).required("lines").valueStream().toList(),
        "quantity",
        "amount_atom");
  }
}
