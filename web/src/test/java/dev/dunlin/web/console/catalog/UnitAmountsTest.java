package dev.dunlin.web.console.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitAmountsTest {
  @ParameterizedTest
  @CsvSource({
    "12.50, USD, 1250",
    "'1,200', JPY, 1200",
    "1.5, KWD, 1500",
    "0.0025, USD, 0.25",
    ".5, JPY, 0.5",
    "0, USD, 0"
  })
  void majorUnitsBecomeAtomsAndMayBeAFractionOfOne(String typed, String currency, String atoms) {
    assertThat(UnitAmounts.atoms("amount", typed, new CurrencyCode(currency)).toPlainString())
        .isEqualTo(atoms);
  }

  @ParameterizedTest
  @ValueSource(strings = {"12,50", "-1", "1e3", "ten", "0.000000000000001", "10000000000000"})
  void anythingElseIsRefused(String typed) {
    assertThatThrownBy(() -> UnitAmounts.atoms("amount", typed, new CurrencyCode("USD")))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("amount ");
  }
}
