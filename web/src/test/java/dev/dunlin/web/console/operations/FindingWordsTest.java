package dev.dunlin.web.console.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class FindingWordsTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @Test
  void timesAndAmountsAreWrittenForPeople() {
    assertThat(
            FindingWords.message("Due since 2027-04-28T00:00:00.5Z, by 1250 atoms of USD.", BERLIN))
        .startsWith("Due since 28 Apr 2027, 02:00, by $12.50");
  }

  @Test
  void whatOnlyLooksLikeATimeOrAnAmountIsLeftAlone() {
    String quoted = "Failed at 2027-99-99T00:00:00Z with $1 and 5 atoms of QQQ.";
    assertThat(FindingWords.message(quoted, BERLIN)).isEqualTo(quoted);
  }
}
