package dev.dunlin.webhook.format;

import static dev.dunlin.webhook.format.Samples.NOW;
import static dev.dunlin.webhook.format.Samples.OLD_SECRET;
import static dev.dunlin.webhook.format.Samples.SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import dev.dunlin.platform.json.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SendingTest {
  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "CUSTOM")
  void theVendorsReceiverAcceptsOnlyTheRightSecretAndBytes(WebhookFormat format) {
    byte[] body = Samples.body(format.scheme());
    Map<String, String> headers = Samples.headers(format.scheme(), null, NOW);
    byte[] rewritten = Json.write(Json.object(new String(body, UTF_8))).getBytes(UTF_8);

    assertThat(new String(body, UTF_8)).contains(Samples.ODD_OBJECT);
    assertThat(Vendors.accepts(format, headers, body, SECRET)).isTrue();
    assertThat(Vendors.accepts(format, headers, body, OLD_SECRET)).isFalse();
    assertThat(Vendors.accepts(format, headers, rewritten, SECRET)).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "STRIPE", "THROTTLE", "EXODUS"})
  void eitherSecretVerifiesWhileRollingWhereThereIsRoomForBoth(WebhookFormat format) {
    byte[] body = Samples.body(format.scheme());
    Map<String, String> headers = Samples.headers(format.scheme(), OLD_SECRET, NOW);

    assertThat(Vendors.accepts(format, headers, body, SECRET)).isTrue();
    assertThat(Vendors.accepts(format, headers, body, OLD_SECRET)).isTrue();
    assertThat(headers.keySet()).noneMatch(name -> name.endsWith("-Next"));
    assertThat(format.scheme().headerNames()).containsAll(headers.keySet());
  }

  @Test
  void exodusPutsTheNewSecretInItsMainHeader() {
    Scheme exodus = WebhookFormat.EXODUS.scheme();
    assertThat(Samples.headers(exodus, OLD_SECRET, NOW))
        .containsEntry("X-Signature", Vendors.hex(SECRET, "", Samples.body(exodus)));
  }

  @ParameterizedTest
  @CsvSource({
    "PAYMENTKIT, X-Webhook-Signature",
    "AIRWALLEX, x-signature",
    "SNIPPE, X-Webhook-Signature",
    "RECUR, X-Recur-Signature"
  })
  void elsewhereTheOldSecretSignsAndTheNewOneComesNext(WebhookFormat format, String header) {
    byte[] body = Samples.body(format.scheme());
    Map<String, String> headers = new HashMap<>(Samples.headers(format.scheme(), OLD_SECRET, NOW));
    assertThat(Vendors.accepts(format, headers, body, OLD_SECRET)).isTrue();

    headers.put(header, headers.getOrDefault(header + "-Next", ""));
    assertThat(Vendors.accepts(format, headers, body, SECRET)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STANDARD   | webhook-id=evt_1, webhook-timestamp=1800000000
          STRIPE     | ''
          PAYMENTKIT | X-Webhook-Delivery-Id=dlv_1, X-Webhook-Event-Id=evt_1, X-Webhook-Event-Type=subscription.renewed
          AIRWALLEX  | x-timestamp=1800000000123
          SNIPPE     | User-Agent=Snippe-Webhook/1.0, X-Webhook-Event=subscription.renewed, X-Webhook-Timestamp=1800000000
          EXODUS     | X-Event-Id=evt_1, X-Event-Type=subscription.renewed, X-Timestamp=1798761600, X-Webhook-Id=evt_1
          RECUR      | ''
          THROTTLE   | X-Throttle-Event-Id=evt_1, X-Throttle-Event-Type=subscription.renewed
          """)
  void sendsTheVendorsOtherHeaders(WebhookFormat format, String expected) {
    Map<String, String> headers = new TreeMap<>(Samples.headers(format.scheme(), null, NOW));
    assertThat(headers.remove("Content-Type")).isEqualTo("application/json");
    headers.keySet().removeIf(name -> name.endsWith("ignature"));
    assertThat(headers).hasToString("{" + expected + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STANDARD   | 2026-12-01 | {"id":"evt_1","object":"event","api_version":"2026-12-01","type":"subscription.renewed","created":1798761600,"livemode":true,"data":{"object":{"a":2},"previous_attributes":{"a":1}}}
          STRIPE     | 2026-12-01 | {"id":"evt_1","object":"event","api_version":"2026-12-01","type":"subscription.renewed","created":1798761600,"livemode":true,"data":{"object":{"a":2},"previous_attributes":{"a":1}}}
          PAYMENTKIT | 2026-12-01 | {"id":"evt_1","object":"event","type":"subscription.renewed","created":1798761600,"livemode":true,"data":{"object":{"a":2},"previous_attributes":{"a":1}}}
          AIRWALLEX  | 2026-12-01 | {"id":"evt_1","object":"event","api_version":"2026-12-01","type":"subscription.renewed","created":1798761600,"created_at":"2027-01-01T00:00:00Z","livemode":true,"data":{"object":{"a":2},"previous_attributes":{"a":1}}}
          SNIPPE     | 2026-01-25 | {"id":"evt_1","type":"subscription.renewed","api_version":"2026-01-25","created_at":"2027-01-01T00:00:00Z","data":{"a":2}}
          SNIPPE     | 2026-01-01 | {"a":2,"event":"subscription.renewed","timestamp":1798761600}
          EXODUS     | 2026-12-01 | {"id":"evt_1","object":"event","type":"subscription.renewed","created_at":"2027-01-01T00:00:00Z","data":{"object":{"a":2}}}
          RECUR      | 2026-12-01 | {"id":"evt_1","type":"subscription.renewed","created":1798761600,"livemode":true,"data":{"reason":"x","subscription":{"a":2}}}
          THROTTLE   | 2026-12-01 | {"id":"evt_1","type":"subscription.renewed","workspaceId":"acct_1","createdAt":"2027-01-01T00:00:00Z","data":{"reason":"x","subscription":{"a":2},"previous":{"a":1}}}
          """)
  void wrapsTheObjectInTheVendorsEnvelope(WebhookFormat format, String version, String expected) {
    StoredEvent full = Samples.event("{\"a\":2}", "{\"a\":1}", "{\"reason\":\"x\"}");
    assertThat(format.scheme().body(full, version)).asString(UTF_8).isEqualTo(expected);

    String bare = new String(format.scheme().body(Samples.event("{}", null, "{}"), version), UTF_8);
    assertThat(Json.write(Json.object(bare))).isEqualTo(bare).doesNotContain("previous");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STANDARD   | [5, 300, 1800, 7200, 18000, 36000, 50400, 72000, 86400] | 15 | true
          PAYMENTKIT | [60, 300, 1800, 7200, 86400]                            | 30 | false
          SNIPPE     | [180, 360, 720, 1440]                                   | 30 | true
          EXODUS     | [300, 900, 1800, 3600, 3600]                            | 10 | true
          RECUR      | [300, 1800, 7200, 28800]                                | 30 | true
          """)
  void defaultsToTheVendorsRetries(
      WebhookFormat format, String delays, int timeout, boolean retryOn4xx) {
    DeliveryDefaults defaults = format.scheme().defaults();
    assertThat(defaults.retryScheduleSeconds()).hasToString(delays);
    assertThat(defaults.timeoutSeconds()).isEqualTo(timeout);
    assertThat(defaults.retryOn4xx()).isEqualTo(retryOn4xx);
  }

  @Test
  void pinsOnlyAVersionThatTheFormatHas() {
    assertThat(WebhookFormat.SNIPPE.scheme().apiVersion(null)).isEqualTo("2026-01-25");
    assertThatThrownBy(() -> WebhookFormat.STANDARD.scheme().apiVersion("2026-01-25"))
        .hasMessage("api_version must be 2026-12-01 in this format.");
  }

  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "CUSTOM")
  void signsOnlyWithAStrongSecret(WebhookFormat format) {
    format.scheme().checkSecret(WebhookFormat.newSecret());
    format.scheme().checkSendersSecret("whsec_c2hvcnQ=", "secret");
    assertThatThrownBy(
            () ->
                format
                    .scheme()
                    .checkSecret(format == WebhookFormat.STRIPE ? "7 short" : "whsec_c2hvcnQ="))
        .hasMessageStartingWith("secret must");
    assertThatThrownBy(() -> format.scheme().checkSendersSecret("", "secret"))
        .hasMessageStartingWith("secret must");
  }

  @Test
  void stripeTakesASecretOfEightCharacters() {
    Scheme stripe = WebhookFormat.STRIPE.scheme();
    stripe.checkSecret("whsec_ab");
    byte[] body = Samples.body(stripe);
    assertThat(
            Vendors.accepts(
                WebhookFormat.STRIPE,
                stripe.sign("evt_1", body, "whsec_ab", NOW),
                body,
                "whsec_ab"))
        .isTrue();
  }

  @Test
  void noEnvelopeHasANameTwice() {
    StoredEvent clashing =
        Samples.event("{\"event\":1,\"n\":1.10,\"timestamp\":2}", null, "{\"subscription\":3}");
    assertThat(WebhookFormat.SNIPPE.scheme().body(clashing, "2026-01-01"))
        .asString(UTF_8)
        .isEqualTo("{\"n\":1.10,\"event\":\"subscription.renewed\",\"timestamp\":1798761600}");
    assertThat(WebhookFormat.RECUR.scheme().body(clashing, "2026-12-01"))
        .asString(UTF_8)
        .containsOnlyOnce("\"subscription\":");
    assertThat(WebhookFormat.THROTTLE.scheme().body(clashing, "2026-12-01"))
        .asString(UTF_8)
        .containsOnlyOnce("\"subscription\":");
  }
}
