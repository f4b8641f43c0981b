package dev.dunlin.money;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountFormatTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          USD  | 123450           | $1,234.50              | $1,234.50 USD
          USD  | -5               | -$0.05                 | -$0.05 USD
          USD  | 9007199254740991 | $90,071,992,547,409.91 | $90,071,992,547,409.91 USD
          CAD  | 0                | CA$0.00                | CA$0.00 CAD
          JPY  | 882              | ¥882                   | ¥882 JPY
          CNY  | 882              | 8.82 CNY               | 8.82 CNY
          KWD  | -1500            | -1.500 KWD             | -1.500 KWD
          USDC | 1                | 0.000001 USDC          | 0.000001 USDC
          """)
  void keepsTheCurrencysOwnDecimalPlaces(String code, long atoms, String brief, String full) {
    AmountFormat format = new AmountFormat(new CurrencyCode(code));

    assertThat(format.brief(atoms)).isEqualTo(brief);
    assertThat(format.full(atoms)).isEqualTo(full);
  }
}
