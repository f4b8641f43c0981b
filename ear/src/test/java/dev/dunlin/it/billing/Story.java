package dev.dunlin.it.billing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One customer's subscription. Bodies are JSON with single quotes, filled in as by format. */
record Story(Sandbox shop, String customer, String id) {

  static void assertWrongState(ApiResponse response, String status) {
    assertThat(response.status()).as(response.body()).isEqualTo(409);
    assertThat(text(response.json(), "error.message")).contains("is " + status);
  }

  String path() {
    return "/v1/subscriptions/" + id;
  }

  void on(String time) {
    shop.advanceTo(time);
  }

  JsonNode post(String action, String body, Object... values) {
    return shop.api().post(path() + action, json(body, values));
  }

  JsonNode patch(String action, String body, Object... values) {
    return shop.api().patch(path() + action, json(body, values));
  }

  ApiResponse send(String method, String action, String body, Object... values) {
    return shop.api().send(method, path() + action, json(body, values));
  }

  JsonNode swapTo(String price, String behavior) {
    return patch(
        "/items",
        "{'items':[{'id':'%s','price_id':'%s'}],'proration_behavior':'%s'}",
        item(),
        price,
        behavior);
  }

  ApiResponse changePlan(String price, String effective) {
    return send(
        "POST", "/change-plan", "{'items':[{'price_id':'%s'}],'effective':'%s'}", price, effective);
  }

  void payWith(String token) {
    shop.payWith(customer, token);
  }

  String item() {
    return shows("items.0.id");
  }

  String shows(String... fields) {
    return text(shop.subscription(id), fields);
  }

  JsonNode invoice(int index) {
    return shop.invoices(id).get(index);
  }

  ApiResponse onInvoice(int index, String action, String body) {
    return shop.api()
        .send("POST", "/v1/invoices/" + text(invoice(index), "id") + action, json(body));
  }

  List<String> invoices() {
    return table(shop.invoices(id), "period_start", "period_end", "total_amount_atom", "status");
  }

  List<Long> lines(int invoiceIndex) {
    return invoice(invoiceIndex)
        .required("lines")
        .valueStream()
        .map(line -> line.required("amount_atom").asLong())
        .toList();
  }

  List<String> charges() {
    return table(shop.charges(id), "created_at", "amount_atom", "status");
  }

  List<String> refunds() {
    return table(
        shop.oldestFirst("/v1/payments/refunds?subscription_id=" + id), "amount_atom", "status");
  }

  String balances() {
    return text(shop.api().get("/v1/customers/" + customer), "balances");
  }

  /** Each event of a type: when, the status before and after, and who caused it. */
  List<String> moves(String type) {
    return table(
        shop.events(type), "created_at", "previous_data.status", "data.status", "actor_type");
  }

  /** All that a request could have stored. */
  List<List<JsonNode>> everything() {
    return Stream.of(
            "subscriptions",
            "invoices",
            "invoice-items",
            "charges",
            "payments/refunds",
            "customers",
            "events")
        .map(kind -> shop.api().list("/v1/" + kind))
        .toList();
  }
}
