package dev.dunlin.payment.restore;

import static dev.dunlin.payment.SamplePayments.NOW;
import static dev.dunlin.payment.SamplePayments.USD;
import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static dev.dunlin.payment.SamplePayments.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.Charge;
import dev.dunlin.platform.Ids;
import dev.dunlin.processor.Gateway;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ReferencesTest {
  @Test
  void theirFormNeverChanges() {
    Charge charge = chargeAfter(null);
    charge.sendUnder(References.ofRenewal("sub_1", NOW));

    assertThat(References.ofRefunds(charge))
        .containsExactly(
            "sub_1-period-20270301T000000Z-refund", "sub_1-period-20270301T000000Z-credit");
    assertThat(References.ofUpdate("sub_1", NOW)).isEqualTo("sub_1-update-20270301T000000Z");
    assertThat(References.ofMovedPeriods("sub_1")).containsExactly("sub_1-plan", "sub_1-restart");
    assertThat(References.ofExtraCharge("sub_1", 3)).isEqualTo("sub_1-charge-3");
  }

  @Test
  void aChargeFromBeforeReferencesIsResentWithNoneAndItsRefundsGoByItsKey() {
    Charge charge = chargeAfter(null);

    assertThat(charge.call("token").callReference()).isNull();
    assertThat(References.ofRefundByCredit(charge)).isEqualTo(charge.id() + "-credit");
  }

  @Test
  void theTimeInWhichAHeldChargeMayBeSentBeginsWhenItIsCleared() {
    Charge charge = chargeAfter(null);
    charge.await(Clearance.HELD);
    Instant later = Ids.madeAt(charge.id()).plus(Duration.ofDays(3));

    charge.clear(later);

    assertThat(charge.call("token").firstSentAt()).isEqualTo(later);
  }

  @Test
  void anAdoptedChargeIsCalledByItsOldKey() {
    Charge charge = chargeAfter(null);

    charge.adopt(new Gateway.Found("proc_1", "ch_old", "in_1", outcome("pending"), 1000, USD));

    assertThat(charge.call("token").key()).isEqualTo("ch_old");
  }
}
