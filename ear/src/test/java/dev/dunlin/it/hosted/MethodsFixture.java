package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;

import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A customer who has paid for April with the card {@code good}. */
abstract class MethodsFixture extends HostedFixture {
  final String customer = create("customers", "{'email':'ap@example.com'}");
  final String good = shop.payWith(customer, "tok_ok");
  final String team = monthly("Team", 1000);
  final String subscription = shop.subscribe(customer, team);

  String byDefault() {
    return text(api.get("/v1/customers/" + customer), "default_payment_method_id");
  }

  String ownOf(String id) {
    return text(shop.subscription(id), "default_payment_method_id");
  }

  String newest() {
    return text(api.list("/v1/payment-methods").get(0), "id");
  }

  /** Gives the subscription a method of its own, and leaves the default as it is. */
  String own(String id, String token) {
    String method = create("payment-methods", "{'customer_id':'%s','token':'%s'}", customer, token);
    api.patch("/v1/subscriptions/" + id, Map.of("default_payment_method_id", method));
    return method;
  }

  /** Adds to the customer's balance. */
  void credit(long atoms) {
    bill(customer, -atoms);
  }

  List<String> chargesOf(String id) {
    return table(shop.charges(id), "status", "payment_method_id");
  }

  JsonNode secondOrder() {
    return checkout(monthly("Extra", 500), ",'customer_id':'%s'", customer);
  }

  String renewalPage() {
    return text(shop.invoices(subscription).get(1), "hosted_invoice_url");
  }
}
