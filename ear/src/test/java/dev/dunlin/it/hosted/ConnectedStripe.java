package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tools.jackson.databind.JsonNode;

/**
 * A fake Stripe that is one of an account's processors. Declare it with {@code @RegisterExtension}.
 */
final class ConnectedStripe implements AfterEachCallback {
  final FakeStripe fake = new FakeStripe();
  private final ApiClient api;
  private final JsonNode processor;

  ConnectedStripe(ApiClient api) {
    this.api = api;
    processor =
        api.post(
            "/v1/processors",
            json(
                "{'kind':'stripe','url':'%s','api_key':'%s','webhook_secret':'%s'}",
                fake.url(), FakeStripe.API_KEY, FakeStripe.WEBHOOK_SECRET));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    fake.close();
  }

  String id() {
    return text(processor, "id");
  }

  /** Saves a card ending in 4242 through the API, and returns its id. */
  String addCard(String customer, String acts) {
    return api.create(
        "/v1/payment-methods",
        json(
            "{'customer_id':'%s','processor_id':'%s','token':'%s'}",
            customer, id(), fake.customers().card(acts)));
  }

  /**
   * Enters a card ending in 1881 where the answer leads, and returns the event that Stripe sends.
   */
  String enterCard(ApiResponse leaving, String acts) {
    String page =
        HostedFixture.find("^https://checkout.example.com/(.+)", HostedFixture.location(leaving));
    fake.customers().completeSetup(page, acts, "1881");
    String event =
        fake.events("checkout.").stream()
            .filter(body -> body.contains('"' + page + '"'))
            .findFirst()
            .orElseThrow();
    deliver(event);
    return event;
  }

  void deliver(String event) {
    FakeStripe.deliver(event, text(processor, "webhook_url"), FakeStripe.WEBHOOK_SECRET);
  }
}
