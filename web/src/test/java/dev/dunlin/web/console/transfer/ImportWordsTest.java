package dev.dunlin.web.console.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `"a_b $1" is ambiguous. Set date_order to dmy or mdy.` | `"a_b $1" is ambiguous. Choose the date order under Change options.`
      The period ended at 2027-03-01T00:00:00Z.              | The period ended at 1 Mar 2027, 01:00.
      Write it as 2027-03-31, or 2027-03-31T14:00:00Z.       | Write it as 2027-03-31, or 2027-03-31T14:00:00Z.
      Give current_period_end, or an imported_id.            | Give current period end, or an imported_id.
      """)
  void aCauseIsWordedForThePage(String cause, String shown) {
    assertThat(ImportWords.sentence(cause, ZoneId.of("Europe/Paris"))).isEqualTo(shown);
  }
}
