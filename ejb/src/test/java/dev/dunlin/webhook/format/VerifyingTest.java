package dev.dunlin.webhook.format;

import static dev.dunlin.webhook.format.Samples.NOW;
import static dev.dunlin.webhook.format.Samples.OLD_SECRET;
import static dev.dunlin.webhook.format.Samples.SECRET;
import static dev.dunlin.webhook.format.Samples.TOLERANCE;
import static dev.dunlin.webhook.format.VerificationResult.SIGNATURE_INVALID;
import static dev.dunlin.webhook.format.VerificationResult.SIGNATURE_MISSING;
import static dev.dunlin.webhook.format.VerificationResult.TIMESTAMP_OUTSIDE_TOLERANCE;
import static dev.dunlin.webhook.format.VerificationResult.VERIFIED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import dev.dunlin.platform.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VerifyingTest {
  private static final byte[] BINARY = {0, (byte) 0xff, (byte) 0x8b, '{'};

  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "CUSTOM")
  void acceptsTheVendorsSignatureUnderAnyLiveSecret(WebhookFormat format) {
    Map<String, String> headers = Vendors.sign(format, BINARY, SECRET, NOW);

    assertThat(verify(format, headers, BINARY, OLD_SECRET, SECRET)).isEqualTo(VERIFIED);
    assertThat(verify(format, headers, BINARY, OLD_SECRET)).isEqualTo(SIGNATURE_INVALID);
    assertThat(verify(format, headers, BINARY, "")).isEqualTo(SIGNATURE_INVALID);
    assertThat(verify(format, headers, BINARY)).isEqualTo(SIGNATURE_INVALID);
    assertThat(verify(format, headers, new byte[] {0}, SECRET)).isEqualTo(SIGNATURE_INVALID);
  }

  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "CUSTOM")
  void refusesAnyHeaderThatIsMissingOrMangled(WebhookFormat format) {
    Map<String, String> sent = Vendors.sign(format, BINARY, SECRET, NOW);
    for (String name : sent.keySet()) {
      Map<String, String> headers = new HashMap<>(sent);
      for (String junk :
          List.of("t=x,v1=zz", "v1,", "sha256=", "9".repeat(40), "9".repeat(15), "-1", ",,= ")) {
        headers.put(name, junk);
        assertThat(verify(format, headers, BINARY, SECRET)).isNotEqualTo(VERIFIED);
      }
      headers.remove(name);
      assertThat(verify(format, headers, BINARY, SECRET)).isEqualTo(SIGNATURE_MISSING);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "STRIPE", "AIRWALLEX", "SNIPPE", "THROTTLE"})
  void toleratesASignedTimeInBothDirections(WebhookFormat format) {
    for (int seconds : new int[] {-301, -300, 300, 301}) {
      Map<String, String> headers = Vendors.sign(format, BINARY, SECRET, NOW.plusSeconds(seconds));
      assertThat(verify(format, headers, BINARY, SECRET))
          .isEqualTo(Math.abs(seconds) == 300 ? VERIFIED : TIMESTAMP_OUTSIDE_TOLERANCE);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "CUSTOM")
  void acceptsARollingSenderUnderEitherSecret(WebhookFormat format) {
    byte[] body = Samples.body(format.scheme());
    Map<String, String> headers = Samples.headers(format.scheme(), OLD_SECRET, NOW);

    assertThat(verify(format, headers, body, SECRET)).isEqualTo(VERIFIED);
    assertThat(verify(format, headers, body, OLD_SECRET)).isEqualTo(VERIFIED);
  }

  @Test
  void ignoresStripesOtherSchemes() {
    String downgraded = "t=1800000000,v0=" + Vendors.hex(SECRET, "1800000000.", BINARY);
    assertThat(verify(WebhookFormat.STRIPE, Map.of("Stripe-Signature", downgraded), BINARY, SECRET))
        .isEqualTo(SIGNATURE_MISSING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STANDARD  | {"id":"a","type":"t"}             | signed | t
          STRIPE    | {"id":"a","type":"t"}             | a      | t
          STRIPE    | {"id":7,"type":{"a":1}}           | 7      |
          AIRWALLEX | {"id":"a","name":"t"}             | a      | t
          SNIPPE    | {"id":"a","type":"t"}             | a      | t
          SNIPPE    | {"id":"a","type":"u","event":"t"} |        | t
          SNIPPE    | {"id":"a"}                        | a      |
          EXODUS    | {}                                |        | in.header
          """)
  void readsTheTypeAndOnlyASignedId(
      WebhookFormat format, String body, @Nullable String id, @Nullable String type) {
    Headers headers =
        Vendors.headers(
            Map.of("webhook-id", "signed", "x-event-id", "unsigned", "x-event-type", "in.header"));
    assertThat(format.scheme().identify(headers, Json.object(body)))
        .isEqualTo(new EventIdentity(id, type));
  }

  private static VerificationResult verify(
      WebhookFormat format, Map<String, String> headers, byte[] body, String... secrets) {
    return format.scheme().verify(Vendors.headers(headers), body, List.of(secrets), TOLERANCE, NOW);
  }
}
