package dev.dunlin.web.console.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.payment.refund.RefundStatus;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Outcome;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.Stream;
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
  void everyStateOfAChargeOrARefundHasItsOwnWords() {
    assertThat(settled("succeeded")).endsWith("about this charge, which has succeeded.");
    assertThat(
            Stream.concat(
                Arrays.stream(ChargeStatus.values()), Arrays.stream(RefundStatus.values())))
        .allSatisfy(status -> assertThat(settled(Json.name(status))).doesNotContain("is now", "_"));
  }

  @Test
  void aProcessorsCodeIsWrittenAsWords() {
    assertThat(
            FindingWords.message(
                Discrepancies.mismatch(
                        "ch_1", new Outcome.Failed(null, "insufficient_funds", false), "")
                    .message(),
                BERLIN))
        .startsWith(
            "Dunlin has this charge as paid, but the processor says that it failed (insufficient funds).");
    assertThat(FindingWords.message("The processor refused this refund (expired_card), so", BERLIN))
        .contains("(expired card)");
  }

  @Test
  void whatOnlyLooksLikeATimeOrAnAmountIsLeftAlone() {
    String quoted = "Failed at 2027-99-99T00:00:00Z with $1 and 5 atoms of QQQ.";
    assertThat(FindingWords.message(quoted, BERLIN)).isEqualTo(quoted);
  }

  private static String settled(String status) {
    return FindingWords.message(
        "The processor was asked about this charge, which is now " + status + ".", BERLIN);
  }
}
