package dev.dunlin.invoice.creditnote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.ProrationDetails;
import dev.dunlin.money.Atoms;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CreditTrailTest {
  private static final String SUBSCRIPTION = "sub_1";

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "2000, 0, 0", "36500, 0, 34404", "0, 4500, 3404", "36500, 4500, 38904"})
  void aRefundReachesEveryPeriodThatItsMoneyWentOnTo(long first, long second, long unfunded) {
    CreditTrail trail =
        trail(
            opener("in_1", first, line(36_500, null)),
            opener("in_2", second, line(40_000, null), line(-35_500, "in_1")),
            opener("in_3", 0, line(45_000, null), line(-38_904, "in_2")));

    assertThat(trail.unfunded("in_3", Set.of("in_3"))).isEqualTo(unfunded);
  }

  @Test
  void whatAnEarlierPeriodHasEarnedFundsNoMoreThanItsOwnCredit() {
    CreditTrail trail =
        trail(
            opener("in_1", 0, line(9000, null)),
            opener("in_2", 2900, line(3000, null), line(-100, "in_1")),
            opener("in_3", 0, line(4000, null), line(-3000, "in_2")));

    assertThat(trail.unfunded("in_3", Set.of("in_3"))).isEqualTo(2900);
  }

  @Test
  void aGiftAndAnImportedPeriodCountAsPaid() {
    CreditTrail trail =
        trail(
            opener(
                "in_1",
                0,
                line(3000, null),
                line(-1000, SUBSCRIPTION),
                InvoiceLine.oneOff("Gift", -500)),
            opener("in_2", 0, line(4000, null), line(-3000, "in_1")));

    assertThat(trail.unfunded("in_2", Set.of("in_2"))).isZero();
  }

  @Test
  void aWaitingCreditTakesNothingFromLaterPeriods() {
    CreditTrail trail =
        trail(
            opener("in_1", 0, line(3000, null)),
            unpaidChange("in_2", line(2000, "in_1")),
            opener("in_3", 0, line(3000, null)));
    List<InvoiceLine> pending = List.of(line(-2500, "in_1"));

    assertThat(Stream.of("in_1", "in_2", "in_3").map(id -> trail.takenFrom(id, pending)))
        .containsExactly(500L, 2000L, 0L);
  }

  @Test
  void aCreditInTheBalanceComesOnlyOutOfWhatWasPaid() {
    CreditTrail trail =
        trail(
            opener("in_1", 0, line(3000, null)),
            unpaidChange("in_2", line(2000, "in_1")),
            billed("in_3", false, true, 0, line(-1500, "in_1")));

    assertThat(trail.takenFrom("in_1", List.of())).isEqualTo(1500);
  }

  private static CreditTrail trail(CreditTrail.Billed... invoices) {
    return new CreditTrail(SUBSCRIPTION, List.of(invoices));
  }

  private static CreditTrail.Billed opener(String id, long refunded, InvoiceLine... lines) {
    return billed(id, true, true, refunded, lines);
  }

  private static CreditTrail.Billed unpaidChange(String id, InvoiceLine line) {
    return billed(id, false, false, 0, line);
  }

  private static CreditTrail.Billed billed(
      String id, boolean opensPeriod, boolean isPaid, long refunded, InvoiceLine... lines) {
    long total = Atoms.sum(List.of(lines), InvoiceLine::totalAmountAtom);
    return new CreditTrail.Billed(
        id, opensPeriod, isPaid, List.of(lines), new InvoiceWorth(total, refunded, 0, 0));
  }

  private static InvoiceLine line(long atoms, @Nullable String adjusted) {
    ProrationDetails details =
        adjusted == null ? null : new ProrationDetails(atoms, 1, 1, "", adjusted, null);
    return new InvoiceLine(
        InvoiceLine.newId(),
        "Plan",
        atoms,
        1,
        null,
        "price_1",
        "si_1",
        null,
        null,
        null,
        details != null,
        details);
  }
}
