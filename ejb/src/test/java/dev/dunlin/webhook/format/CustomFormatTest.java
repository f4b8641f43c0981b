package dev.dunlin.webhook.format;

import static dev.dunlin.webhook.format.Samples.NOW;
import static dev.dunlin.webhook.format.Samples.OLD_SECRET;
import static dev.dunlin.webhook.format.Samples.SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.json.Json;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomFormatTest {
  private static final String PLAIN = "{\"signed_text\":\"{body}\",\"signature_header\":\"X-Sig\"}";

  @Test
  void canDescribeABuiltInFormat() {
    Scheme described =
        scheme(
            """
            {"signed_text":"{timestamp}.{body}","signature_header":"Stripe-Signature",
             "signature_prefix":"v1=","signature_separator":",","timestamp_prefix":"t="}
            """);
    assertThat(Samples.headers(described, OLD_SECRET, NOW))
        .isEqualTo(Samples.headers(WebhookFormat.STRIPE.scheme(), OLD_SECRET, NOW));
  }

  @Test
  void signsAndVerifiesWithTheUsersNamesUnitAndEncoding() {
    Scheme scheme =
        scheme(
            """
            {"signed_text":"v0:{id}:{body}:{timestamp}","encoding":"base64","envelope":"recur",
             "timestamp_header":"X-At","time_unit":"milliseconds","id_header":"X-Id",
             "type_header":"X-Type","type_field":"meta.kind"}
            """);
    byte[] body = Samples.body(scheme);
    String text = "v0:evt_1:" + new String(body, UTF_8) + ":1800000000123";
    byte[] mac = HexFormat.of().parseHex(Vendors.hex(SECRET, text, new byte[0]));
    Map<String, String> expected =
        Map.of(
            "X-Sig", Base64.getEncoder().encodeToString(mac),
            "X-At", "1800000000123",
            "X-Id", "evt_1",
            "X-Type", "subscription.renewed",
            "Content-Type", "application/json");
    Headers headers = Vendors.headers(expected);

    assertThat(body).isEqualTo(Samples.body(WebhookFormat.RECUR.scheme()));
    assertThat(Samples.headers(scheme, null, NOW)).isEqualTo(expected);
    assertThat(scheme.verify(headers, body, List.of(SECRET), Samples.TOLERANCE, NOW))
        .isEqualTo(VerificationResult.VERIFIED);
    assertThat(scheme.identify(headers, Json.object("{\"meta\":{\"kind\":\"t\"}}")))
        .isEqualTo(new EventIdentity("evt_1", "t"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"signed_text":null}                                    | signed_text
          {"signed_text":"{timestamp}"}                           | signed_text
          {"signed_text":"{body}{body}"}                          | signed_text
          {"signed_text":"{nonce}{body}"}                         | signed_text
          {"signed_text":"{timestamp}{body}"}                     | timestamp_header
          {"signed_text":"{id}{body}"}                            | id_header
          {"signature_header":"X Sig"}                            | signature_header
          {"signature_header":"Content-Length"}                   | signature_header
          {"timestamp_header":"x-sig"}                            | timestamp_header
          {"id_header":"X-Sig-Next"}                              | id_header
          {"signature_prefix":"a\\r\\nb"}                         | signature_prefix
          {"signature_prefix":"v1,","signature_separator":","}    | signature_prefix
          {"signature_separator":"="}                             | signature_separator
          {"timestamp_prefix":"t="}                               | timestamp_prefix
          {"envelope":"custom"}                                   | envelope
          {"id_field":"a..b"}                                     | id_field
          """)
  void namesTheFieldThatCannotWork(String fields, String param) {
    assertThatThrownBy(() -> scheme(fields)).hasMessageStartingWith("custom." + param + " ");
  }

  @Test
  void goesWithTheCustomFormatAndNoOther() {
    assertThatThrownBy(WebhookFormat.CUSTOM::scheme).hasMessage("custom is required.");
    assertThatThrownBy(() -> WebhookFormat.RECUR.scheme(Json.read(PLAIN, CustomFormat.class)))
        .hasMessageStartingWith("custom can be given only");
  }

  private static Scheme scheme(String fields) {
    String merged = Json.write(Json.object(PLAIN).setAll(Json.object(fields)));
    return WebhookFormat.CUSTOM.scheme(Json.read(merged, CustomFormat.class));
  }
}
