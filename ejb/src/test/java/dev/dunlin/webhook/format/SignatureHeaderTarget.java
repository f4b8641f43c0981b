package dev.dunlin.webhook.format;

import static dev.dunlin.webhook.format.VerificationResult.VERIFIED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The input takes the place of each signed header of each format in turn. It passes only if it
 * still holds what was signed, and never for another body or long afterwards.
 */
public final class SignatureHeaderTarget implements FuzzTarget {

  private record Signed(Scheme scheme, Map<String, String> headers) {
    boolean passes(Map<String, String> sent, byte[] body, Instant now) {
      return scheme.verify(sent::get, body, List.of(SECRET), TOLERANCE, now) == VERIFIED;
    }
  }

  private static final String SECRET = "whsec_" + "c2VjcmV0".repeat(4);
  private static final Instant NOW = Instant.ofEpochSecond(1_800_000_000);
  private static final Duration TOLERANCE = Duration.ofMinutes(5);
  private static final byte[] BODY = "{\"amount\":1}".getBytes(UTF_8);
  private static final byte[] OTHER_BODY = "{\"amount\":2}".getBytes(UTF_8);

  /** An id, a time or a signature. The last digit of base64 has spare bits, and is left out. */
  private static final Pattern VALUE =
      Pattern.compile("\\p{XDigit}{64}|[\\w+/]{42}(?=.=)|\\d{10,}|evt_\\w+");

  private final List<Signed> requests =
      Arrays.stream(WebhookFormat.values())
          .filter(format -> format != WebhookFormat.CUSTOM)
          .map(WebhookFormat::scheme)
          .map(scheme -> new Signed(scheme, scheme.sign("evt_abc", BODY, SECRET, NOW)))
          .toList();

  @Override
  public List<String> seeds() {
    return requests.stream().flatMap(signed -> signed.headers().values().stream()).toList();
  }

  @Override
  public void check(byte[] input) {
    String text = FuzzTarget.text(input);
    for (Signed signed : requests) {
      assertThat(signed.passes(signed.scheme().sign("evt_abc", input, SECRET, NOW), input, NOW))
          .isTrue();
      signed.headers().forEach((name, genuine) -> check(signed, name, genuine, text));
    }
  }

  private static void check(Signed signed, String name, String genuine, String text) {
    Map<String, String> sent = new HashMap<>(signed.headers());
    sent.put(name, text);
    boolean signsTime = signed.scheme().signsTime();
    if (!signed.passes(sent, BODY, NOW)) {
      assertThat(text).isNotEqualTo(genuine);
    } else if (signsTime || !genuine.matches("\\d+")) {
      assertThat(VALUE.matcher(genuine).results().map(MatchResult::group))
          .isNotEmpty()
          .allSatisfy(value -> assertThat(text).containsIgnoringCase(value));
      assertThat(signed.passes(sent, OTHER_BODY, NOW)).isFalse();
      assertThat(signed.passes(sent, BODY, NOW.plus(TOLERANCE).plusSeconds(1)))
          .isEqualTo(!signsTime);
    }
  }
}
