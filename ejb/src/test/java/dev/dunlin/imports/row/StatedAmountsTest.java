package dev.dunlin.imports.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatedAmountsTest {
  @ParameterizedTest
  @CsvSource({
    "999, 190, 7, 19",
    "2000, 110, 7, 5.5",
    "1000, 83, 8.25, 8.25",
    "300, 27, 8.875, 8.875",
    "1000, 83, 7,",
    "50, 10, 7,",
    "0, 10, 7,"
  })
  void aRateIsFoundOnlyWhereOneGivesTheAmount(
      long net, long tax, BigDecimal known, @Nullable BigDecimal expected) {
    assertThat(
            new StatedAmounts(null, null, null, tax, net + tax).impliedTaxPercent(List.of(known)))
        .isEqualTo(Optional.ofNullable(expected));
  }
}
