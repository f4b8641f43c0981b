package dev.dunlin.payment.refund;

import static dev.dunlin.payment.SamplePayments.chargeAfter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.payment.Charge;
import dev.dunlin.platform.Refusal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefundAmountsTest {
  @ParameterizedTest
  @CsvSource({",    700, 700", "1,   700, 1", "700, 700, 700"})
  void aRequestGetsWhatItAsksForOrAllThatIsLeft(@Nullable Long asked, long left, long refunded) {
    assertThat(RefundAmounts.requested(asked, left)).isEqualTo(refunded);
  }

  @ParameterizedTest
  @CsvSource({
    "701, 700, at most the 700",
    "1,   0,   at most the 0",
    ",    0,   Nothing of the charge is left"
  })
  void aRequestForMoreIsRefused(@Nullable Long asked, long left, String message) {
    assertThatThrownBy(() -> RefundAmounts.requested(asked, left))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "0,",
    "-50,",
    "300,  newest=300",
    "400,  newest=400",
    "401,  newest=400 oldest=1",
    "5000, newest=400 oldest=1000"
  })
  void anAmountIsTakenFromTheNewestChargesThatHaveAnyLeft(long atoms, @Nullable String parts) {
    Charge oldest = chargeAfter("succeeded");
    Charge failed = chargeAfter("declined");
    Charge newest = chargeAfter("succeeded");
    newest.countRefunds(0, 600);
    Map<Charge, String> names = Map.of(oldest, "oldest", failed, "failed", newest, "newest");
    assertThat(RefundAmounts.spread(atoms, List.of(oldest, failed, newest), Charge::refundable))
        .map(part -> names.get(part.charge()) + "=" + part.atoms())
        .isEqualTo(parts == null ? List.of() : List.of(parts.split(" ")));
  }

  @ParameterizedTest
  @CsvSource({"200, 300, 200", "500, 300, 300", "500, 100, 100", "500, -50, 0", "900, 100, 200"})
  void aSurplusGoesBackFirstWhileTheBalanceHoldsIt(long atoms, long balance, long fromSurplus) {
    Charge charge = chargeAfter("succeeded");
    charge.keepAsSurplus(300);

    assertThat(RefundAmounts.fromSurplus(atoms, charge, balance)).isEqualTo(fromSurplus);
  }
}
