package dev.dunlin.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MandateLimitsFormTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      USD  | 49        | 4900
      USD  | ' 49.5 '  | 4950
      USD  | 1,234.50  | 123450
      USD  | 49.500    | 4950
      JPY  | 1,980     | 1980
      KWD  | 1.5       | 1500
      USDC | 9.99      | 9990000
      USD  | 0         | 0
      """)
  void readsMajorUnitsInTheCurrencysExponentAndWritesThemBack(
      String code, String typed, long atoms) {
    CurrencyCode currency = new CurrencyCode(code);
    MandateLimits limits = new MandateLimitsForm(typed, " ", null).read(currency, 0, null);

    assertThat(limits).isEqualTo(new MandateLimits(atoms, null, null, null));
    assertThat(MandateLimitsForm.of(limits, currency).read(currency, 0, null)).isEqualTo(limits);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      USD | 12,5               | Enter an amount such as 50.00.
      USD | 49.999             | Enter an amount such as 50.00.
      USD | -60                | Enter an amount such as 50.00.
      USD | 1e9                | Enter an amount such as 50.00.
      JPY | 980.5              | Enter an amount such as 50.
      KWD | 1,500              | Enter an amount such as 50.000.
      USD | 999999999999999999 | That amount is too large.
      USD | 9.99               | Allow at least $10.00 USD, or the payment would fail.
      """)
  void refusesWhatItWouldHaveToGuessOrRound(String code, String typed, String message) {
    assertThatThrownBy(
            () -> new MandateLimitsForm(null, typed, null).read(new CurrencyCode(code), 1000, null))
        .hasMessage(message)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.param()).isEqualTo("budget"));
  }
}
