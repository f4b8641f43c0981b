package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.harness.TestAuthority;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What an endpoint's settings do to its webhooks. */
class EndpointsIT extends WebhookFixture {
  private static final String SECRET = "a secret of the receiver's own";

  @ParameterizedTest
  @CsvSource({
    "standard, webhook-signature, 15", "stripe, Stripe-Signature, ",
        "paymentkit, X-Webhook-Signature, 30", "airwallex, x-signature, ",
    "snippe, X-Webhook-Signature, 30", "exodus, X-Signature, 10", "recur, X-Recur-Signature, 30",
        "throttle, X-Throttle-Signature, "
  })
  void aFormatBringsItsHeaderAndItsDefaults(
      String format, String header, @Nullable Integer timeout) {
    String endpoint = endpoint(Map.of());
    JsonNode changed = api.patch(endpoint, Map.of("format", format));
    causeAnEvent();

    assertThat(receiver.awaitRequests(1).get(0).headers().firstValue(header)).isPresent();
    if (timeout != null) {
      assertThat(changed.required("timeout_seconds").asInt()).isEqualTo(timeout);
    }
  }

  @Test
  void aCustomFormatSignsAsDescribedAndGoesWithItsFormat() throws Exception {
    Map<String, ?> custom =
        Map.of(
            "signed_text",
            "{timestamp}:{body}",
            "signature_header",
            "X-Mac",
            "timestamp_header",
            "X-Time",
            "envelope",
            "exodus");
    String endpoint = endpoint(Map.of("format", "custom", "custom", custom, "secret", SECRET));
    api.patch(endpoint, Map.of("description", "Kept"));
    causeAnEvent();

    Receiver.Received webhook = receiver.awaitRequests(1).get(0);
    assertThat(header(webhook, "X-Mac"))
        .isEqualTo(hmac(header(webhook, "X-Time") + ":" + webhook.body()));
    assertThat(webhook.json().has("created_at")).isTrue();
    assertThat(text(api.patch(endpoint, Map.of("format", "recur")), "custom")).isEqualTo("null");
  }

  @Test
  void aRetryKeepsItsBodyAndIsSignedAsTheEndpointIsNow() throws Exception {
    String endpoint = endpoint(Map.of("format", "snippe", "retry_schedule_seconds", List.of()));
    receiver.answer(500);
    causeAnEvent();
    String event = text(deliveryAfter(1, endpoint), "event_id");

    api.patch(endpoint, Map.of("format", "paymentkit", "secret", SECRET));
    api.post("/v1/events/" + event + "/resend", Map.of());

    List<Receiver.Received> both = receiver.awaitRequests(2);
    assertThat(both.get(1).body()).isEqualTo(both.get(0).body());
    assertThat(header(both.get(1), "X-Webhook-Signature"))
        .isEqualTo("sha256=" + hmac(both.get(0).body()));
  }

  @Test
  void twoSecretsSignDuringAnOverlapAndOnlyOneAfterIt() throws Exception {
    String endpoint = endpoint(Map.of());
    String first = text(api.get(endpoint + "/secret"), "secret");
    String second =
        text(api.post(endpoint + "/roll-secret", Map.of("expires_in_seconds", 600)), "secret");
    assertThat(nextIsSignedBy(first, second)).containsExactly(first, second);

    JsonNode rolled = api.post(endpoint + "/roll-secret", Map.of("expires_in_seconds", 86_400));
    String third = text(rolled, "secret");
    assertThat(Instant.parse(rolled.required("previous_secret_expires_at").asString()))
        .isAfter(Instant.now().plusSeconds(86_000));
    assertThat(nextIsSignedBy(first, second, third)).containsExactly(second, third);

    Database.of(deployed())
        .run(
            "update webhook_endpoint set previous_secret_expires_at = now() where account_id = ?",
            shop.id());
    assertThat(nextIsSignedBy(second, third)).containsExactly(third);

    String fourth = text(api.post(endpoint + "/roll-secret", Map.of()), "secret");
    assertThat(nextIsSignedBy(third, fourth)).containsExactly(fourth);
    assertRefused(
        api.send("POST", endpoint + "/roll-secret", Map.of("expires_in_seconds", 86_401)),
        400,
        "expires_in_seconds");
  }

  @Test
  void extraHeadersAreSentButNeitherShownNorStoredInTheClear() {
    String endpoint =
        endpoint(Map.of("headers", Map.of("Authorization", "Bearer hunter2", "X-Old", "1")));
    JsonNode changed =
        api.patch(endpoint, "{\"headers\":{\"X-Old\":null,\"Stripe-Signature\":\"mine\"}}");
    causeAnEvent();

    Receiver.Received webhook = receiver.awaitRequests(1).get(0);
    assertThat(header(webhook, "Authorization")).isEqualTo("Bearer hunter2");
    assertThat(webhook.headers().firstValue("X-Old")).isEmpty();
    assertThat(text(changed, "header_names")).isEqualTo("[\"Authorization\",\"Stripe-Signature\"]");
    assertThat(
            changed
                + Database.of(deployed())
                    .run("select e::text from webhook_endpoint e where account_id = ?", shop.id())
                    .get(0))
        .doesNotContain("hunter2");
    assertRefused(
        api.send("PATCH", endpoint, Map.of("format", "stripe")), 400, "headers.Stripe-Signature");
  }

  @Test
  void aTestReportsTheAnswerAndLeavesNothingBehind() {
    String endpoint = endpoint(Map.of("events", List.of("invoice.payment_succeeded")));
    assertThat(
            text(
                api.post(endpoint + "/test", Map.of()), "success", "response_status", "event_type"))
        .isEqualTo("true 204 webhook_endpoint.test");

    receiver.answer(503);
    JsonNode failed = api.post(endpoint + "/test", Map.of("event_type", "invoice.paid"));

    assertThat(text(failed, "success", "response_status", "cause")).isEqualTo("false 503 http_5xx");
    assertThat(text(receiver.requests().get(1).json(), "type", "data.object.status"))
        .isEqualTo("invoice.payment_succeeded paid");
    assertThat(api.list("/v1/events")).isEmpty();
    assertRefused(
        api.send("POST", endpoint + "/test", Map.of("event_type", "no.such")), 400, "event_type");
  }

  @Test
  void aLiveAccountNeedsHttpsAndACertificateFromATrustedAuthority() throws IOException {
    Sandbox live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true));
    assertRefused(
        live.api().send("POST", "/v1/webhook-endpoints", Map.of("url", receiver.url())),
        400,
        "url");
    try (Receiver trusted =
            new Receiver(
                TestAuthority.trustedServer(), exchange -> exchange.sendResponseHeaders(204, -1));
        Receiver stranger =
            new Receiver(
                TestAuthority.untrustedServer(),
                exchange -> exchange.sendResponseHeaders(204, -1))) {
      trusted.register(live, Map.of());
      String test =
          "/v1/webhook-endpoints/"
              + stranger.register(live, Map.of("status", "disabled"))
              + "/test";
      live.api().create("/v1/customers", Map.of());

      assertThat(text(trusted.awaitRequests(1).get(0).json(), "livemode")).isEqualTo("true");
      assertThat(text(live.api().post(test, Map.of()), "success", "cause")).isEqualTo("false tls");
      assertThat(stranger.requests()).isEmpty();
    }
  }

  @Test
  void aPaymentsOwnUrlGetsItsEventsOnlySignedWithTheAccountsSecret() throws Exception {
    Map<String, Object> payment =
        new HashMap<>(
            Map.of("customer_id", shop.customer("tok_ok"), "amount_atom", 500, "currency", "USD"));
    api.create("/v1/payment-intents", payment);
    payment.put("webhook_url", receiver.url());
    String intent = api.create("/v1/payment-intents", payment);

    Webhook verifier = new Webhook(text(api.get("/v1/payment-webhook-secret"), "secret"));
    for (Receiver.Received webhook : receiver.awaitRequests(3)) {
      verifier.verify(webhook.body(), webhook.headers().map());
      assertThat(webhook.body()).contains(intent);
    }
    assertThat(receiver.requests())
        .map(webhook -> text(webhook.json(), "type"))
        .containsExactlyInAnyOrder(
            "payment_intent.created", "payment.succeeded", "payment_intent.succeeded");
    assertThat(api.list("/v1/webhook-endpoints")).isEmpty();

    String rolled = text(api.post("/v1/payment-webhook-secret/roll", Map.of()), "secret");
    api.post("/v1/events/" + text(receiver.requests().get(0).json(), "id") + "/resend", Map.of());
    assertThat(verifies(rolled, receiver.awaitRequests(4).get(3))).isTrue();
    payment.put("webhook_url", "http://127.0.0.2:" + receiver.port() + "/");
    assertRefused(api.send("POST", "/v1/payment-intents", payment), 400, "webhook_url");
  }

  private List<String> nextIsSignedBy(String... secrets) throws Exception {
    int earlier = receiver.requests().size();
    causeAnEvent();
    Receiver.Received webhook = receiver.awaitRequests(earlier + 1).get(earlier);
    List<String> signers = new ArrayList<>();
    for (String secret : secrets) {
      if (verifies(secret, webhook)) {
        signers.add(secret);
      }
    }
    return signers;
  }

  private static boolean verifies(String secret, Receiver.Received webhook) throws Exception {
    try {
      new Webhook(secret).verify(webhook.body(), webhook.headers().map());
      return true;
    } catch (WebhookVerificationException another) {
      return false;
    }
  }

  private static String header(Receiver.Received webhook, String name) {
    return webhook.headers().firstValue(name).orElseThrow();
  }

  private static String hmac(String signed) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
    return HexFormat.of().formatHex(mac.doFinal(signed.getBytes(UTF_8)));
  }
}
