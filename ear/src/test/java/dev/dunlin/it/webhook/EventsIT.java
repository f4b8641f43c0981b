package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.stripe.exception.SignatureVerificationException;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What is logged, who gets it, and how it is signed. */
@Order(1)
class EventsIT extends WebhookFixture {
  private static final String AWKWARD = "Zoë  Müller 🐦 \u2028 \"q\" \\ </script>";

  @Test
  void anEventHasTheStateBeforeAndAfterAndItsActor() {
    endpoint(Map.of("events", List.of("customer.updated")));
    JsonNode before = api.post("/v1/customers", Map.of("name", "Old"));
    JsonNode after =
        api.patch(
            "/v1/customers/" + text(before, "id"), Map.of("name", "New", "email", "a@example.com"));

    JsonNode event = shop.events("customer.updated").get(0);
    assertThat(event.required("previous_data")).isEqualTo(before);
    assertThat(event.required("data")).isEqualTo(after);
    assertThat(text(event, "aggregate_type", "aggregate_id", "actor_type", "actor_id"))
        .isEqualTo(
            "customer %s api_key %s",
            text(before, "id"), text(api.get("/v1/api-keys"), "data.0.id"));
    assertThat(text(shop.events("customer.created").get(0), "previous_data")).isEqualTo("null");
    JsonNode sent = receiver.awaitRequests(1).get(0).json();
    assertThat(sent.requiredAt("/data/object")).isEqualTo(after);
    assertThat(text(sent, "id", "created", "livemode", "data.previous_attributes"))
        .isEqualTo(text(event, "id") + " 1798761600 false {\"name\":\"Old\",\"email\":null}");
  }

  @Test
  void whatATimerDoesIsTheSystemsAct() {
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    shop.advanceTo("2027-02-02");

    assertThat(table(shop.events("invoice.paid"), "actor_type"))
        .containsExactly("api_key", "system");
  }

  @Test
  void theStandardWebhooksLibraryAcceptsTheSignature() throws Exception {
    Webhook verifier = new Webhook(text(api.get(endpoint(Map.of()) + "/secret"), "secret"));
    api.create("/v1/customers", Map.of("name", AWKWARD));

    Receiver.Received webhook = receiver.awaitRequests(1).get(0);
    verifier.verify(webhook.body(), webhook.headers().map());
    assertThat(text(webhook.json(), "data.object.name")).isEqualTo(AWKWARD);
    assertThat(webhook.headers().firstValue("webhook-id")).contains(text(webhook.json(), "id"));
    assertThatThrownBy(() -> verifier.verify(webhook.body() + " ", webhook.headers().map()))
        .isInstanceOf(WebhookVerificationException.class);
  }

  @Test
  void stripesLibraryAcceptsTheSignatureAndReadsTheEvent() throws Exception {
    String secret = text(api.get(endpoint(Map.of("format", "stripe")) + "/secret"), "secret");
    api.create("/v1/customers", Map.of("name", AWKWARD));

    Receiver.Received webhook = receiver.awaitRequests(1).get(0);
    String signature = webhook.headers().firstValue("Stripe-Signature").orElseThrow();
    assertThat(com.stripe.net.Webhook.constructEvent(webhook.body(), signature, secret).getType())
        .isEqualTo("customer.created");
    assertThatThrownBy(
            () -> com.stripe.net.Webhook.constructEvent(webhook.body() + " ", signature, secret))
        .isInstanceOf(SignatureVerificationException.class);
  }

  @Test
  void anEndpointGetsEachEventOnceUnderTheNameItAskedFor() {
    String endpoint =
        endpoint(
            Map.of(
                "events",
                List.of(
                    "invoice.*", "invoice.payment_succeeded", "customer.subscription.created")));
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));

    assertThat(api.list(endpoint + "/deliveries")).hasSize(4);
    assertThat(receiver.awaitRequests(4))
        .map(webhook -> text(webhook.json(), "type"))
        .containsExactlyInAnyOrder(
            "customer.subscription.created",
            "invoice.created",
            "invoice.finalized",
            "invoice.payment_succeeded");
    assertThat(table(shop.events("invoice.payment_succeeded"), "type"))
        .containsExactly("invoice.paid");
  }

  @Test
  void aDisabledEndpointAndAnotherAccountsAreOwedNothing() {
    String disabled = endpoint(Map.of("status", "disabled"));
    receiver.register(Sandbox.onWallClock(deployed()), Map.of());
    causeAnEvent();

    assertThat(api.list(disabled + "/deliveries")).isEmpty();
    assertThat(api.list("/v1/events?delivery_success=true")).isEmpty();
    assertThat(
            Database.of(deployed())
                .run(
                    "select id from delivery where event_id = ?",
                    text(api.get("/v1/events"), "data.0.id")))
        .isEmpty();
  }

  @Test
  void aSecretIsShownOnlyOnRequestAndStoredEncrypted() {
    JsonNode created = api.post("/v1/webhook-endpoints", Map.of("url", receiver.url()));
    String path = "/v1/webhook-endpoints/" + text(created, "id");
    String secret = text(created, "secret");

    assertThat(text(created, "format", "status", "events")).isEqualTo("standard enabled [\"*\"]");
    assertThat(api.patch(path, Map.of("description", "Shop")).has("secret")).isFalse();
    assertThat(api.list("/v1/webhook-endpoints").toString()).doesNotContain(secret);
    assertThat(text(api.get(path + "/secret"), "secret")).isEqualTo(secret).startsWith("whsec_");
    assertThat(
            Database.of(deployed())
                .run(
                    "select e::text || encode(decode(split_part(sealed_secret, ':', 3), 'base64'), 'escape') from webhook_endpoint e where account_id = ?",
                    shop.id()))
        .singleElement()
        .asString()
        .doesNotContain(secret.substring(6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"url":"ftp://127.0.0.1/x"}          | url
      {"url":"http://a b/"}                | url
      {"url":"http://127.0.0.1:99999/"}    | url
      {"url":"http://u:p@127.0.0.1/"}      | url
      {"url":null}                         | url
      {"events":[]}                        | events
      {"events":["*","invoice..paid"]}      | events[1]
      {"format":"morse"}                   | format
      {"secret":"whsec_short"}             | secret
      {"timeout_seconds":0}                | timeout_seconds
      {"retry_schedule_seconds":[1,-1]}    | retry_schedule_seconds[1]
      {"retry_on_4xx":"no"}                | retry_on_4xx
      {"api_version":"1999-01-01"}         | api_version
      {"format":"custom"}                  | custom
      {"rate_limit_per_second":0}          | rate_limit_per_second
      {"headers":{"Webhook-ID":"x"}}       | headers.Webhook-ID
      {"headers":{"Content-Length":"1"}}   | headers.Content-Length
      {"headers":{"A b":"x"}}              | headers.A b
      {"headers":{"A":"x\\r\\nB: y"}}       | headers.A
      """)
  void aBadSettingIsNamedAndChangesNothing(String patch, String param) {
    String endpoint = endpoint(Map.of());
    JsonNode before = api.get(endpoint);

    assertRefused(api.send("PATCH", endpoint, patch), 400, param);
    assertThat(api.get(endpoint)).isEqualTo(before);
  }

  @Test
  void anAccountHasSixteenEndpointsAtMost() {
    List<String> endpoints = IntStream.range(0, 16).mapToObj(n -> endpoint(Map.of())).toList();

    assertThat(
            text(
                api.send("POST", "/v1/webhook-endpoints", Map.of("url", receiver.url())).json(),
                "error.code"))
        .isEqualTo("limit_exceeded");
    api.delete(endpoints.get(0));
    assertThat(api.send("POST", "/v1/webhook-endpoints", Map.of("url", receiver.url())).status())
        .isEqualTo(201);
  }

  @ParameterizedTest
  @CsvSource({"subscription.reactivated", "invoice.unpaid", "user_created"})
  void anOwnNameMayResembleABuiltInOneOrHaveNoDot(String type) {
    endpoint(Map.of("events", List.of(type)));
    causeAnEvent();
    api.create("/v1/events", Map.of("type", type, "data", Map.of()));

    assertThat(text(receiver.awaitRequests(1).get(0).json(), "type")).isEqualTo(type);
    assertThat(table(api.list("/v1/events?type=" + type), "type")).containsExactly(type);
  }

  @Test
  void aScheduledChangeAndAFailedRenewalCarryTheirDetails() {
    endpoint(
        Map.of(
            "format",
            "throttle",
            "events",
            List.of("subscription.plan_change_scheduled", "subscription.payment_failed")));
    String customer = shop.customer("tok_ok");
    String subscription = shop.subscribe(customer, shop.monthlyPrice(1000));
    String cheaper = shop.monthlyPrice(500);

    api.post(
        "/v1/subscriptions/" + subscription + "/change-plan",
        Map.of("items", List.of(Map.of("price_id", cheaper)), "effective", "period_end"));
    assertThat(
            text(
                receiver.awaitRequests(1).get(0).json(),
                "data.pending.items.0.price_id",
                "data.effectiveAt"))
        .isEqualTo(cheaper + " 2027-02-01");

    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-02-01T01:00:00Z");
    assertThat(
            text(
                receiver.awaitRequests(2).get(1).json(),
                "data.failureCount",
                "data.failure.attemptCount",
                "data.failure.reason"))
        .isEqualTo("1 1 insufficient_funds");
  }
}
