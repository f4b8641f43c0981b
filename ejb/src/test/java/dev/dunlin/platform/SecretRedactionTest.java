package dev.dunlin.platform;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretRedactionTest {
  @ParameterizedTest
  @CsvSource({
    "No such key: sk_live_0123456789abcdef., No such key: sk_live_[redacted].",
    "rk_test_51Habcdefgh and whsec_ab+/cd%2Fef==, rk_test_[redacted] and whsec_[redacted]",
    "/v1/op_0123456789abcdef0123456789abcdef, /v1/op_[redacted]",
    "acc_1.in_1.17.0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef, acc_1.in_1.17.[redacted]"
  })
  void aSecretLosesAllButItsPrefix(String text, String redacted) {
    assertThat(SecretRedaction.of(text)).isEqualTo(redacted);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "must start with whsec_ or sk_test_…",
        "cus_1k33fxcfxgpxcavpw6jyxdbwrax",
        "shop_0123456789abcdef0123456789abcdef"
      })
  void otherTextStays(String text) {
    assertThat(SecretRedaction.of(text)).isEqualTo(text);
  }
}
