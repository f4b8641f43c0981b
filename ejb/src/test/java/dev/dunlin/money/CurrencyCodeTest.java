package dev.dunlin.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurrencyCodeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "usd|-123450|-1,234.50 USD",
        "JPY|882|882 JPY",
        "KWD|1500|1.500 KWD",
        "usdc|1|0.000001 USDC"
      })
  void eachCurrencyHasItsOwnExponent(String code, long atoms, String shown) {
    assertThat(new CurrencyCode(code).format(atoms)).isEqualTo(shown);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ABC", "XAU"})
  void whatCannotBeBilledInIsRefused(String code) {
    assertThatThrownBy(() -> new CurrencyCode(code)).isInstanceOf(IllegalArgumentException.class);
  }
}
