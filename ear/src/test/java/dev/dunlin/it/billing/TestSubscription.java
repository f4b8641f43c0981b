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
public record TestSubscription(Sandbox shop, String customer, String id) {

  public static void assertWrongState(ApiResponse response, String status) {
    assertThat(response.status()).as(response.body()).isEqualTo(409);
    assertThat(text(response.json(), "error.message")).contains("is " + status);
  }

  public String path() {
    return "/v1/subscriptions/" + id;
  }

  public void on(String time) {
    shop.advanceTo(time);
  }

  public JsonNode post(String action, String body, Object... values) {
    return shop.api().post(path() + action, json(body, values));
  }

  public JsonNode patch(String action, String body, Object... values) {
    return shop.api().patch(path() + action, json(body, values));
  }

  public ApiResponse send(String method, String action, String body, Object... values) {
    return shop.api().send(method, path() + action, json(body, values));
  }

  public JsonNode swapTo(String price, String behavior) {
    return patch(
        "/items",
        "{'items':[{'id':'%s','price_id':'%s'}],'proration_behavior':'%s'}",
        item(),
        price,
        behavior);
  }

  public ApiResponse changePlan(String price, String effective) {
    return send(
        "POST", "/change-plan", "{'items':[{'price_id':'%s'}],'effective':'%s'}", price, effective);
  }

  public void payWith(String token) {
    shop.payWith(customer, token);
  }

  public String item() {
    return shows("items.0.id");
  }

  public String shows(String... fields) {
    return text(shop.subscription(id), fields);
  }

  public JsonNode invoice(int index) {
    return shop.invoices(id).get(index);
  }

  /** A note on an invoice's first line, settled to the balance. */
  public void credit(int index, long atoms) {
    JsonNode invoice = invoice(index);
    shop.api()
        .post(
            "/v1/credit-notes",
            json(
                "{'invoice_id':'%s','settlement':'balance','lines':[{'invoice_line_id':'%s','amount_atom':%d}]}",
                text(invoice, "id"), text(invoice, "lines.0.id"), atoms));
  }

  public ApiResponse onInvoice(int index, String action, String body) {
    return shop.api()
        .send("POST", "/v1/invoices/" + text(invoice(index), "id") + action, json(body));
  }

  public List<String> invoices() {
    return table(shop.invoices(id), "period_start", "period_end", "total_amount_atom", "status");
  }

  public List<Long> lines(int invoiceIndex) {
    return invoice(invoiceIndex)
        .required("lines")
        .valueStream()
        .map(line -> line.required("amount_atom").asLong())
        .toList();
  }

  public List<String> charges() {
    return table(shop.charges(id), "created_at", "amount_atom", "status");
  }

  public List<String> refunds() {
    return table(
        shop.oldestFirst("/v1/payments/refunds?subscription_id=" + id), "amount_atom", "status");
  }

  public String balances() {
    return text(shop.api().get("/v1/customers/" + customer), "balances");
  }

  /** Each event of a type: when, the status before and after, and who caused it. */
  public List<String> moves(String type) {
    return table(
        shop.events(type), "created_at", "previous_data.status", "data.status", "actor_type");
  }

  /** All that a request could have stored. */
  public List<List<JsonNode>> everything() {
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
