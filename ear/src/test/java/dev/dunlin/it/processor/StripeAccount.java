package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A fake Stripe account that is set up as one of a shop's processors. */
final class StripeAccount {
  final FakeStripe fake = new FakeStripe();
  final JsonNode processor;
  private final ApiClient api;

  StripeAccount(Sandbox shop) {
    api = shop.api();
    processor = api.post("/v1/processors", settings());
  }

  Map<String, Object> settings() {
    return new HashMap<>(
        Map.of(
            "kind",
            "stripe",
            "url",
            fake.url(),
            "api_key",
            FakeStripe.API_KEY,
            "webhook_secret",
            FakeStripe.WEBHOOK_SECRET));
  }

  String path() {
    return "/v1/processors/" + text(processor, "id");
  }

  ApiResponse attach(String customer, String token) {
    Map<String, Object> body = new HashMap<>(Map.of("token", token, "make_default", true));
    body.put("customer_id", customer);
    body.put("processor_id", text(processor, "id"));
    return api.send("POST", "/v1/payment-methods", body);
  }

  /** Makes a card that acts so the customer's default, and returns the method's id. */
  String payWith(String customer, String acts) {
    return text(attach(customer, fake.customers().card(acts)).json(), "id");
  }
}
