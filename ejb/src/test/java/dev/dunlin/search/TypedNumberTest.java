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
    "INV 3, INV-000003, 3, true",
    "inv3, INV-000003, 3, true",
    "Invoice #3, INV-000003, 3, true",
    "Invoice no. 3, INV-000003, 3, true",
    "invoice NORTH-3, NORTH-000003, 3, true",
    "invoice INV-3, INV-000003, 3, true",
    "re 2027/3, RE-2027-000003, 3, true",
    "re 2026/3, RE-2027-000003, 3, false",
    "42, INV-000042, 42, true",
    "'#000042', INV-000042, 42, true",
    "2027000042, 2027000042, 42, true",
    "INV-000142, INV-000042, 42, false",
    "CN-000042, INV-000042, 42, false",
    "Studio 42, INV-000042, 42, false"
  })
  void aNumberIsFoundWholeOrShortened(String typed, String number, long sequence, boolean isFound) {
    TypedNumber wanted = TypedNumber.of(typed, "invoice");

    assertThat(wanted.sequences()).contains(sequence);
    assertThat(wanted.means(number, sequence)).isEqualTo(isFound);
  }

  @Test
  void textThatEndsInNoDigitIsNoNumberAndLongDigitsDoNotOverflow() {
    assertThat(TypedNumber.of("Example Ltd", "invoice").sequences()).isEmpty();
    assertThat(TypedNumber.of("9".repeat(40), "invoice").sequences()).hasSize(18);
  }
}
