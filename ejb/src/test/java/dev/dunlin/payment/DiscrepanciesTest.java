package dev.dunlin.payment;

import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static dev.dunlin.payment.SamplePayments.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.finding.Findings;
import dev.dunlin.processor.Outcome;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscrepanciesTest {
  @ParameterizedTest
  @CsvSource({
    "succeeded, succeeded, ,                false",
    "succeeded, declined,  charge_mismatch, true",
    "succeeded, unknown,   not_compared,    false",
    "declined,  declined,  ,                false",
    "declined,  unknown,   not_compared,    false",
    "pending,   unknown,   ,                false"
  })
  void aFinalChargeIsComparedWithTheAnswer(
      String recorded, String answer, @Nullable String kind, boolean flagged) {
    Optional<Findings.Finding> found =
        Discrepancies.ofCharge(chargeAfter(recorded).view(), outcome(answer));
    assertThat(found.map(Findings.Finding::kind)).isEqualTo(Optional.ofNullable(kind));
    assertThat(Discrepancies.toFlag(found.stream().toList())).hasSize(flagged ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({",", "1000,", "999,  amount_mismatch", "1001, amount_mismatch"})
  void anAmountIsComparedWhereTheProcessorGivesOne(@Nullable Long reported, @Nullable String kind) {
    assertThat(
            Discrepancies.ofCharge(
                    chargeAfter("succeeded").view(), new Outcome.Succeeded("ref_1", reported))
                .map(Findings.Finding::kind))
        .isEqualTo(Optional.ofNullable(kind));
  }
}
