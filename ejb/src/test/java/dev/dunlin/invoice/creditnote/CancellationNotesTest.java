package dev.dunlin.invoice.creditnote;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CancellationNotesTest {
  @ParameterizedTest
  @CsvSource({"50, 50, 0", "100, 80, 20", "130, 100, 30", "500, 100, 30"})
  void eachInvoiceTakesItsOwnUnusedTimeFirstAndNoMoreThanItHasRoomFor(
      long atoms, long first, long second) {
    assertThat(CancellationNotes.spread(atoms, new long[] {80, -5, 60}, new long[] {100, -9, 30}))
        .containsExactly(first, 0, second);
  }
}
