package dev.dunlin.payment.refund;

import static dev.dunlin.payment.SamplePayments.STAMP;
import static dev.dunlin.payment.SamplePayments.USD;
import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static dev.dunlin.payment.SamplePayments.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.Charge;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.payment.restore.Verdict;
import dev.dunlin.platform.Ids;
import dev.dunlin.processor.Gateway;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefundMatchTest {
  private final Charge charge = chargeAfter("succeeded");

  @ParameterizedTest
  @CsvSource({
    "credit, credit, succeeded, 300, Adopt",
    "credit, credit, succeeded, 200, Doubt",
    "credit, credit, declined,  300, Adopt",
    "credit, refund, succeeded, 300, Send",
    "credit, ,       succeeded, 300, Adopt",
    "refund, refund, pending,   300, Adopt",
    "refund, credit, succeeded, 300, Adopt",
    "refund, refund, succeeded, 200, Doubt",
    "refund, refund, declined,  300, Send"
  })
  void aRefundOf300AdoptsOneOfItsKindAndAmount(
      String kind, @Nullable String foundKind, String outcome, long atoms, String expected) {
    assertThat(
            verdict(refund(kind), List.of(), found(foundKind, outcome, atoms))
                .getClass()
                .getSimpleName())
        .isEqualTo(expected);
  }

  @Test
  void whatAnotherRefundStandsForIsLeftToIt() {
    Gateway.Found found = found("refund", "succeeded", 300);
    Refund adopted = refund("refund");
    adopted.adopt(found);
    Refund byHand = refund("refund");
    byHand.doneElsewhere(null);

    assertThat(verdict(refund("refund"), List.of(adopted), found)).isInstanceOf(Verdict.Send.class);
    assertThat(verdict(refund("refund"), List.of(byHand), found)).isInstanceOf(Verdict.Send.class);
  }

  @Test
  void aRequestThatMayRepeatWhatTheJobHasEnteredIsForAPerson() {
    Gateway.Found found = found("refund", "succeeded", 300);
    Refund entered = refund("refund");
    entered.recoverFrom(found);

    assertThat(verdict(refund("refund"), List.of(entered), found))
        .isInstanceOf(Verdict.Doubt.class);
  }

  private Verdict verdict(Refund refund, List<Refund> others, Gateway.Found found) {
    return new RefundMatch(charge, others, List.of(found))
        .verdict(refund, Occasion.BILLING, true, true);
  }

  private Refund refund(String kind) {
    Refund refund = new Refund(STAMP, charge.view(), 300, RefundReason.MANUAL, null);
    refund.sendUnder(charge.id() + "-" + kind);
    return refund;
  }

  private Gateway.Found found(@Nullable String kind, String outcome, long atoms) {
    return new Gateway.Found(
        "proc_1",
        Ids.next("re"),
        kind == null ? null : charge.id() + "-" + kind,
        outcome(outcome),
        atoms,
        USD);
  }
}
