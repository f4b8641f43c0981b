package dev.dunlin.bench.growth;

import dev.dunlin.bench.harness.Node;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Renewals that are declined for good, so that dunning runs out for every subscription. */
final class LostCards {
  private LostCards() {}

  static void time(Node node, int size, Timings timings) throws Exception {
    time(node, size, timings, "of one customer", n -> 0);
    Business spread = time(node, size, timings, "of as many customers", n -> n);
    timings.repeated("Auditing the account of those customers", size, spread::audit);
    timeSuspended(node, size, timings);
  }

  /**
   * The page tells what would be billed once they are paid for, by paying and rolling that back.
   */
  private static void timeSuspended(Node node, int size, Timings timings) throws Exception {
    Business business = new Business(node);
    String profile =
        business.api.create(
            "/v1/dunning/profiles",
            Map.of(
                "name",
                "Suspend",
                "max_retries",
                1,
                "retry_interval_hours",
                24,
                "termination_action",
                "mark_unpaid"));
    business.api.create(
        "/v1/dunning/profiles/" + profile + "/assignments",
        Map.of("resource_type", "cycle_length", "resource_id", "medium"));
    business.importSubscriptions(size, n -> 0, "tok_stolen_card");
    business.advanceTo("2030-02-28T00:00:00Z");
    business.require(size, "subscription", "UNPAID");
    String page =
        business.paymentPage(business.api.get("/v1/customers").requiredAt("/data/0/id").asString());
    timings.once("Offering to restart unpaid subscriptions", size, () -> business.visit(page));
  }

  private static Business time(
      Node node, int size, Timings timings, String whose, IntUnaryOperator customer)
      throws Exception {
    Business business = new Business(node);
    business.importSubscriptions(size, customer, "tok_stolen_card");
    business.advanceTo("2030-02-01T00:30:00Z");
    timings.once("Hard declines " + whose, size, () -> business.advanceTo("2030-02-01T01:00:00Z"));
    business.require(size, "charge", "FAILED");
    timings.once("Ending dunning " + whose, size, () -> business.advanceTo("2030-02-28T00:00:00Z"));
    business.require(size, "subscription", "CANCELLED");
    return business;
  }
}
