package dev.dunlin.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedNumberTest {
  @ParameterizedTest
  @CsvSource({
    "INV-000042, INV-000042, 42, true",
    "inv-42, INV-000042, 42, true",
    "42, INV-000042, 42, true",
    "'#000042', INV-000042, 42, true",
    "2027000042, 2027000042, 42, true",
    "INV-000142, INV-000042, 42, false",
    "CN-000042, INV-000042, 42, false",
    "Studio 42, INV-000042, 42, false"
  })
  void aNumberIsFoundWholeOrShortened(String typed, String number, long sequence, boolean isFound) {
    TypedNumber wanted = TypedNumber.of(typed);

    assertThat(wanted.sequences()).contains(sequence);
    assertThat(wanted.means(number, sequence)).isEqualTo(isFound);
  }

  @Test
  void textThatEndsInNoDigitIsNoNumberAndLongDigitsDoNotOverflow() {
    assertThat(TypedNumber.of("Example Ltd").sequences()).isEmpty();
    assertThat(TypedNumber.of("9".repeat(40)).sequences()).hasSize(18);
  }
}
