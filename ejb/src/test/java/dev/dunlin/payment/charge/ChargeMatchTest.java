package dev.dunlin.payment.charge;

import static dev.dunlin.payment.SamplePayments.NOW;
import static dev.dunlin.payment.SamplePayments.STAMP;
import static dev.dunlin.payment.SamplePayments.USD;
import static dev.dunlin.payment.SamplePayments.invoiceIntent;
import static dev.dunlin.payment.SamplePayments.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.payment.restore.References;
import dev.dunlin.payment.restore.Verdict;
import dev.dunlin.platform.Ids;
import dev.dunlin.processor.Gateway;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargeMatchTest {
  private static final String RENEWAL = References.ofRenewal("sub_1", NOW);

  private final Charge charge = invoiceIntent().attempt(STAMP, Ids.next("pm"), "proc_1");

  @ParameterizedTest
  @CsvSource({
    "true,  ,                                  BILLING, send",
    "true,  succeeded:1000,                    REQUEST, adopt 0",
    "true,  declined:1000 succeeded:1000,      BILLING, adopt 1",
    "true,  pending:1000 succeeded:1000,       BILLING, adopt 1",
    "true,  declined:1000 pending:1000,        BILLING, adopt 1",
    "true,  declined:1000 declined:1000,       BILLING, adopt 0",
    "true,  declined:1000,                     REQUEST, send",
    "true,  cancelled:1000,                    BILLING, send",
    "true,  succeeded:1500,                    BILLING, adopt 0",
    "true,  pending:1500,                      BILLING, doubt",
    "true,  succeeded:600,                     BILLING, doubt",
    "false, succeeded:1500,                    BILLING, doubt",
    "false, succeeded:1500 succeeded:1000,     BILLING, adopt 1"
  })
  void itAdoptsWhatFitsAndIsSentOnlyIfNoMoneyMayHaveMoved(
      boolean isRenewal, @Nullable String entries, Occasion occasion, String expected) {
    List<Gateway.Found> listed =
        Stream.ofNullable(entries)
            .flatMap(all -> Arrays.stream(all.split(" ")))
            .map(entry -> entry.split(":"))
            .map(
                parts ->
                    found(
                        "proc_1",
                        isRenewal ? RENEWAL : "sub_1-final",
                        parts[0],
                        Long.parseLong(parts[1])))
            .toList();

    Verdict verdict = new ChargeMatch(charge, listed, Map.of()).verdict(occasion, true, false);

    assertThat(
            verdict instanceof Verdict.Adopt adopt
                ? "adopt " + listed.indexOf(adopt.found())
                : verdict.getClass().getSimpleName().toLowerCase(Locale.ROOT))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"sub_1-update-20270301T000000Z", "sub_1-plan", "sub_1-restart"})
  void aChangeThatIsRepeatedLaterAdoptsItsLargerPaymentUnlessOneIsExact(String reference) {
    Gateway.Found larger = found("proc_1", reference, "succeeded", 1500);
    Gateway.Found exact = found("proc_1", reference, "succeeded", 1000);

    assertThat(verdict(larger, Map.of(), true)).isEqualTo(new Verdict.Adopt(larger));
    assertThat(
            new ChargeMatch(charge, List.of(larger, exact), Map.of())
                .verdict(Occasion.REQUEST, true, false))
        .isEqualTo(new Verdict.Adopt(exact));
  }

  @Test
  void whatAnotherChargeStandsForIsLeftToIt() {
    Gateway.Found taken = found("proc_1", RENEWAL, "succeeded", 1000);

    assertThat(verdict(taken, Map.of(taken.key(), ChargeStatus.SUCCEEDED), true))
        .isInstanceOf(Verdict.Send.class);
    assertThat(verdict(taken, Map.of(taken.key(), ChargeStatus.FAILED), true))
        .isInstanceOf(Verdict.Doubt.class);
  }

  @Test
  void aPaymentAtAnotherProcessorOrBeyondAMandateIsForAPerson() {
    assertThat(verdict(found("proc_2", RENEWAL, "succeeded", 1000), Map.of(), false))
        .isInstanceOf(Verdict.Doubt.class);

    charge.countAgainst("mdt_1");
    assertThat(verdict(found("proc_1", RENEWAL, "succeeded", 1500), Map.of(), false))
        .isInstanceOf(Verdict.Doubt.class);
  }

  @Test
  void aPaymentWithNoReferenceIsNeverAdoptedButHoldsWhatIsInDoubt() {
    Gateway.Found unreferenced = found("proc_1", null, "succeeded", 1000);

    assertThat(verdict(unreferenced, Map.of(), true)).isInstanceOf(Verdict.Doubt.class);
    assertThat(verdict(unreferenced, Map.of(), false)).isInstanceOf(Verdict.Send.class);
  }

  @Test
  void aMethodThatIsNewerThanADeclineIsTried() {
    Gateway.Found decline = found("proc_1", RENEWAL, "declined", 1000);
    Charge withNewCard = invoiceIntent().attempt(STAMP, Ids.next("pm"), "proc_1");

    assertThat(
            new ChargeMatch(withNewCard, List.of(decline), Map.of())
                .verdict(Occasion.BILLING, true, false))
        .isInstanceOf(Verdict.Send.class);
  }

  private Verdict verdict(
      Gateway.Found found, Map<String, ChargeStatus> known, boolean needsProof) {
    return new ChargeMatch(charge, List.of(found), known)
        .verdict(Occasion.BILLING, needsProof, false);
  }

  private static Gateway.Found found(
      String processorId, @Nullable String reference, String outcome, long atoms) {
    return new Gateway.Found(processorId, Ids.next("ch"), reference, outcome(outcome), atoms, USD);
  }
}
