package dev.dunlin.webhook.format;

import static dev.dunlin.webhook.format.Samples.ODD_OBJECT;
import static dev.dunlin.webhook.format.Samples.OLD_SECRET;
import static dev.dunlin.webhook.format.Samples.SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.stripe.exception.SignatureVerificationException;
import com.stripe.model.Event;
import java.net.http.HttpHeaders;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OfficialLibrariesTest {
  private static final Scheme STANDARD = WebhookFormat.STANDARD.scheme();
  private static final Scheme STRIPE = WebhookFormat.STRIPE.scheme();

  private final Instant now = Instant.now();

  @Test
  void standardWebhooksAcceptsOurs() throws Exception {
    String body = new String(Samples.body(STANDARD), UTF_8);
    Map<String, List<String>> sent = new HashMap<>();
    Samples.headers(STANDARD, OLD_SECRET, now)
        .forEach((name, value) -> sent.put(name, List.of(value)));
    HttpHeaders headers = HttpHeaders.of(sent, (name, value) -> true);

    new Webhook(SECRET).verify(body, headers.map());
    new Webhook(OLD_SECRET).verify(body, headers.map());
    assertThatThrownBy(() -> new Webhook(WebhookFormat.newSecret()).verify(body, headers.map()))
        .isInstanceOf(WebhookVerificationException.class);
  }

  @Test
  void weAcceptStandardWebhooks() throws Exception {
    assertVerifies(
        STANDARD,
        Map.of(
            "webhook-id", "msg_1",
            "webhook-timestamp", Long.toString(now.getEpochSecond()),
            "webhook-signature",
                new Webhook(SECRET).sign("msg_1", now.getEpochSecond(), ODD_OBJECT)));
  }

  @Test
  void stripeAcceptsOurs() throws Exception {
    String body = new String(Samples.body(STRIPE), UTF_8);
    String header = Samples.headers(STRIPE, OLD_SECRET, now).getOrDefault("Stripe-Signature", "");

    for (String secret : List.of(SECRET, OLD_SECRET)) {
      Event event = com.stripe.net.Webhook.constructEvent(body, header, secret);
      assertThat(event.getType()).isEqualTo("subscription.renewed");
      assertThat(event.getDataObjectDeserializer().getRawJson()).contains("sub_1");
    }
    assertThatThrownBy(() -> com.stripe.net.Webhook.constructEvent(body, header, "whsec_other"))
        .isInstanceOf(SignatureVerificationException.class);
  }

  @Test
  void weAcceptStripe() throws Exception {
    long seconds = now.getEpochSecond();
    String mac = com.stripe.net.Webhook.Util.computeHmacSha256(SECRET, seconds + "." + ODD_OBJECT);
    assertVerifies(STRIPE, Map.of("Stripe-Signature", "t=" + seconds + ",v1=" + mac));
  }

  private void assertVerifies(Scheme scheme, Map<String, String> headers) {
    byte[] body = ODD_OBJECT.getBytes(UTF_8);
    assertThat(
            scheme.verify(Vendors.headers(headers), body, List.of(SECRET), Samples.TOLERANCE, now))
        .isEqualTo(VerificationResult.VERIFIED);
  }
}
