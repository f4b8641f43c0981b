package dev.dunlin.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import dev.dunlin.platform.Refusal;
import java.util.Base64;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The vendors' own libraries are the judges. */
class WebhookFormatTest {
  private static final String SECRET =
      "whsec_" + Base64.getEncoder().encodeToString("k".repeat(32).getBytes(UTF_8));
  private static final long SECONDS = 1_798_761_600;

  @Property(seed = "9")
  void standardSignsAsItsLibraryDoes(@ForAll String body) throws Exception {
    assertThat(WebhookFormat.STANDARD.sign(SECRET, "evt_1", SECONDS, body.getBytes(UTF_8)))
        .isEqualTo(
            Map.of(
                "webhook-id",
                "evt_1",
                "webhook-timestamp",
                "1798761600",
                "webhook-signature",
                new Webhook(SECRET).sign("evt_1", SECONDS, body)));
  }

  @Property(seed = "10")
  void stripesLibraryVerifiesAnyBody(@ForAll String body) throws Exception {
    String header =
        WebhookFormat.STRIPE
            .sign(SECRET, "evt_1", SECONDS, body.getBytes(UTF_8))
            .get("Stripe-Signature");

    assertThat(header).matches("t=1798761600,v1=[0-9a-f]{64}");
    assertThat(com.stripe.net.Webhook.Signature.verifyHeader(body, header, SECRET, 0)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(WebhookFormat.class)
  void aGeneratedSecretSuitsEveryFormatAndAShortOneNone(WebhookFormat format) {
    assertThatCode(() -> format.checkSecret(WebhookFormat.newSecret())).doesNotThrowAnyException();
    assertThatThrownBy(() -> format.checkSecret("whsec_c2hvcnQ=")).isInstanceOf(Refusal.class);
  }
}
