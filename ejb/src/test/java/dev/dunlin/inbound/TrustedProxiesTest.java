package dev.dunlin.inbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustedProxiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''               | 10.0.0.1        | 203.0.113.5                         | 10.0.0.1
          10.0.0.0/8       | 198.51.100.1    | 203.0.113.5                         | 198.51.100.1
          10.0.0.0/8       | 10.0.0.1        |                                     | 10.0.0.1
          10.0.0.0/8       | 10.0.0.1        | 203.0.113.5:4711                    | 203.0.113.5
          10.0.0.0/8       | 10.0.0.1        | 203.0.113.5, 198.51.100.1, 10.0.0.2 | 198.51.100.1
          10.0.0.0/8       | 10.0.0.1        | 203.0.113.5, unknown                | unknown
          10.0.0.0/8       | ::ffff:10.0.0.1 | 203.0.113.5                         | 203.0.113.5
          10.0.0.0/8, ::1  | 0:0:0:0:0:0:0:1 | [2001:db8::1]:443                   | 2001:db8::1
          """)
  void believesOnlyWhatTrustedProxiesAppended(
      String setting, String peer, @Nullable String forwardedFor, String client) {
    assertThat(TrustedProxies.client(TrustedProxies.parse(setting), peer, forwardedFor))
        .isEqualTo(client);
  }

  @Test
  void refusesANameInTheSetting() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TrustedProxies.parse("proxy.example.com"));
  }
}
