package dev.dunlin.it.dunning;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Deployed;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** A customer whose first paid period, at 1000 a month, begins on 1 March 2027. */
record Debtor(Sandbox shop, String customer, String price, String subscription) {
  static final String PROFILES = "/v1/dunning/profiles";

  static Debtor paying(Deployed dunlin, String token) {
    return paying(Sandbox.frozenAt(dunlin, "2027-02-20"), token);
  }

  static Debtor paying(Sandbox shop, String token) {
    return paying(shop, text(shop.oldestFirst("/v1/processors").get(0), "id"), token);
  }

  static Debtor paying(Sandbox shop, String processor, String token) {
    String customer =
        shop.api()
            .create("/v1/customers", Map.of("name", "Example Ltd", "email", "ap@example.com"));
    shop.api()
        .create(
            "/v1/payment-methods",
            Map.of("customer_id", customer, "token", token, "processor_id", processor));
    String price = shop.monthlyPrice(1000);
    return new Debtor(
        shop,
        customer,
        price,
        shop.subscribe(customer, price, Map.of("trial_end", Sandbox.utc("2027-03-01"))));
  }

  /** Makes a profile with these fields, and assigns it to the subscription's price. */
  String under(String fields) {
    String profile = shop.api().create(PROFILES, json("{'name':'Custom',%s}", fields));
    assign(profile, "price", price);
    return profile;
  }

  String assign(String profile, String type, String resource) {
    return shop.api()
        .create(
            PROFILES + "/" + profile + "/assignments",
            Map.of("resource_type", type, "resource_id", resource));
  }

  void on(String time) {
    shop.advanceTo(time);
  }

  String shows(String... fields) {
    return text(shop.subscription(subscription), fields);
  }

  /** Of the invoice for March, which follows the trial's. */
  String invoice(String... fields) {
    return text(shop.invoices(subscription).get(1), fields);
  }

  ApiResponse onInvoice(String action, String body) {
    return shop.api().send("POST", "/v1/invoices/" + invoice("id") + action, json(body));
  }

  List<String> charges() {
    return table(shop.charges(subscription), "created_at", "status");
  }

  List<String> emails() {
    return table(
        shop.oldestFirst("/v1/emails?invoice_id=" + invoice("id")), "created_at", "template");
  }

  JsonNode latestEmail() {
    JsonNode listed = shop.api().list("/v1/emails?customer_id=" + customer).get(0);
    return shop.api().get("/v1/emails/" + text(listed, "id"));
  }

  String link() {
    return Pattern.compile("http://\\S+token=\\S+")
        .matcher(text(latestEmail(), "text"))
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }
}
