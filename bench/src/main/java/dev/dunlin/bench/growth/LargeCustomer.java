package dev.dunlin.bench.growth;

import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.operations.ConsoleReader;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A customer with many subscriptions, who renews, falls behind, pays up and is erased. */
final class LargeCustomer {
  /** One subscription in so many has an item waiting for its next invoice. */
  private static final int WITH_PENDING_ITEM = 5;

  private final Business business;
  private final int size;
  private final Timings timings;
  private final String id;
  private final List<JsonNode> subscriptions;

  private LargeCustomer(Node node, int size, Timings timings) throws Exception {
    this.business = new Business(node);
    this.size = size;
    this.timings = timings;
    timings.once(
        "Importing one customer's subscriptions",
        size,
        () -> business.importSubscriptions(size, n -> 0, "tok_ok"));
    this.subscriptions = business.api.list("/v1/subscriptions");
    this.id = subscriptions.get(0).required("customer_id").asString();
  }

  static void time(Node node, int size, Timings timings) throws Exception {
    LargeCustomer customer = new LargeCustomer(node, size, timings);
    customer.renew();
    customer.fallBehind();
    customer.look();
    customer.payUp();
    customer.leave();
  }

  private void renew() throws Exception {
    addPendingItems();
    timings.once("Renewing them", size, () -> business.advanceTo("2030-02-01T01:00:00Z"));
    business.require(size, "invoice", "PAID");
  }

  private void fallBehind() throws Exception {
    makeDefault("tok_insufficient_funds:first");
    business.advanceTo("2030-03-01T00:30:00Z");
    timings.once(
        "Declining their renewals", size, () -> business.advanceTo("2030-03-01T01:00:00Z"));
    timings.once("Retrying those", size, () -> business.advanceTo("2030-03-01T02:00:00Z"));
    business.require(2 * size, "charge", "FAILED");
    timings.once(
        "Changing the default payment method",
        size,
        () -> makeDefault("tok_insufficient_funds:second"));
    addPendingItems();
  }

  private void look() throws Exception {
    ConsoleReader console = ConsoleReader.signIn(business.node.credentials(), business.id);
    timings.repeated(
        "Showing the customer in the console",
        size,
        () -> console.read("/console/" + business.id + "/customers/" + id));
    String portal = business.portal(id);
    timings.repeated("Showing their portal", size, () -> business.visit(portal));
    timings.repeated("Auditing their account", size, business::audit);
  }

  private void payUp() throws Exception {
    String form = business.paymentPage(id);
    timings.once(
        "Paying all arrears in the portal",
        size,
        () -> business.browser.send("POST", form, "card=tok_ok"));
    business.require(2 * size, "invoice", "PAID");
  }

  private void leave() throws Exception {
    String path = "/v1/customers/" + id;
    timings.once("Deleting the customer", size, () -> business.api.delete(path));
    business.require(size, "subscription", "CANCELLED");
    timings.once(
        "Erasing the customer",
        size,
        () -> {
          business.api.post(path + "/erase", Map.of());
          business.await(path + "/erasure", "completed");
        });
    business.audit();
  }

  private void addPendingItems() {
    for (int i = 0; i < size; i += WITH_PENDING_ITEM) {
      String subscription = subscriptions.get(i).required("id").asString();
      business.api.create(
          "/v1/invoice-items",
          Map.of("customer_id", id, "subscription_id", subscription, "amount_atom", 500));
    }
  }

  private void makeDefault(String token) {
    business.api.create(
        "/v1/payment-methods", Map.of("customer_id", id, "token", token, "make_default", true));
  }
}
