package dev.dunlin.mandate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.CreationStamp;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class MandateTest {
  private static final Instant START = Instant.parse("2027-01-31T00:00:00Z");
  private static final Instant NEXT_WINDOW = Instant.parse("2027-02-28T00:00:00Z");

  @Test
  void eachLimitIsExact() {
    Mandate mandate = mandate(new MandateLimits(600L, 1000L, 1500L, NEXT_WINDOW.plusSeconds(1)));

    assertThat(mandate.breachBy(600, START)).isEmpty();
    assertThat(mandate.breachBy(601, START)).contains(MandateBreach.CHARGE_AMOUNT_EXCEEDS_CAP);
    mandate.spend(600, START);
    assertThat(mandate.breachBy(401, NEXT_WINDOW.minusSeconds(1)))
        .contains(MandateBreach.BUDGET_EXCEEDED);
    assertThat(mandate.breachBy(400, START)).isEmpty();
    mandate.spend(400, START);
    assertThat(mandate.breachBy(500, NEXT_WINDOW)).isEmpty();
    assertThat(mandate.breachBy(501, NEXT_WINDOW)).contains(MandateBreach.ALLOWANCE_DEPLETED);
    assertThat(mandate.breachBy(1, NEXT_WINDOW.plusSeconds(1)))
        .contains(MandateBreach.ALLOWANCE_EXPIRED);
  }

  @Test
  void aChargeThatFailsLaterFreesOnlyItsOwnWindow() {
    Mandate mandate = mandate(new MandateLimits(null, 1000L, null, null));
    mandate.spend(700, START);
    mandate.spend(900, NEXT_WINDOW);

    mandate.spend(-700, START);

    assertThat(mandate.view(NEXT_WINDOW).remainingBudgetAtom()).isEqualTo(100);
    assertThat(mandate.view(NEXT_WINDOW).spentTotalAtom()).isEqualTo(900);
  }

  @Test
  void aClockThatIsBehindFindsNoFreshBudget() {
    Mandate mandate = mandate(new MandateLimits(null, 1000L, null, null));
    mandate.spend(1000, NEXT_WINDOW);

    assertThat(mandate.breachBy(1, NEXT_WINDOW.minusSeconds(1)))
        .contains(MandateBreach.BUDGET_EXCEEDED);
  }

  @Test
  void depletionIsNewsAgainOnlyAfterARaise() {
    Mandate mandate = mandate(new MandateLimits(null, null, 1000L, null));

    assertThat(mandate.markDepleted()).isTrue();
    mandate.limit(new MandateLimits(5L, null, 900L, null));
    assertThat(mandate.markDepleted()).isFalse();
    mandate.limit(new MandateLimits(5L, null, 2000L, null));
    assertThat(mandate.markDepleted()).isTrue();
  }

  @Test
  void removingALimitRaisesItAndAddingOneDoesNot() {
    MandateLimits before = new MandateLimits(10L, null, null, START);

    assertThat(new MandateLimits(10L, 5L, null, START).raisedOver(before)).isEmpty();
    assertThat(new MandateLimits(null, 5L, null, START).raisedOver(before))
        .contains("cap_amount_atom");
    assertThat(new MandateLimits(9L, null, null, NEXT_WINDOW).raisedOver(before))
        .contains("expires_at");
  }

  private static Mandate mandate(MandateLimits limits) {
    Mandate mandate =
        new Mandate(
            new CreationStamp("acct", false, START),
            new NewMandate("cus", new CurrencyCode("USD"), null, null, null, null, null));
    mandate.limit(limits);
    mandate.attach(
        "sub",
        new BillingCalendar(START, ZoneId.of("UTC"), new BillingInterval(IntervalUnit.MONTH, 1)),
        0);
    return mandate;
  }
}
