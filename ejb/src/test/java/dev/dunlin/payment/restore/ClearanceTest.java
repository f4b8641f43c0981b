package dev.dunlin.payment.restore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.restore.RestoreMark;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearanceTest {
  private static final Instant RESTORED_AT = Instant.parse("2027-03-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource({
    // node held, restored, test clock, debt made, time made it owed, renewal, needs
    "false, false, false, P1D,  P1D,  true,",
    "true,  false, false, P1D,  P1D,  true,  IN_DOUBT",
    "false, true,  false, -P1D, ,     false, IN_DOUBT",
    "false, true,  false, P1D,  -P1D, true,  IN_DOUBT",
    "false, true,  false, P1D,  P1D,  true,",
    "false, true,  false, P1D,  P1D,  false, TO_ASK",
    "false, true,  false, P1D,  ,     false, TO_ASK",
    "false, true,  true,  P1D,  P1D,  true,  TO_ASK",
    "false, true,  true,  P1D,  -P1D, true,  TO_ASK"
  })
  void onlyARenewalThatBeginsAfterTheRestoreIsSentUnasked(
      boolean isNodeHeld,
      boolean isRestored,
      boolean hasTestClock,
      Duration made,
      @Nullable Duration arises,
      boolean isRenewal,
      @Nullable Clearance needed) {
    Debt debt =
        new Debt(
            Ids.floor("in", RESTORED_AT.plus(made)),
            isRenewal
                ? References.ofRenewal("sub_1", RESTORED_AT)
                : References.of("sub_1", "final"),
            arises == null ? null : RESTORED_AT.plus(arises));
    Optional<RestoreMark> mark =
        Optional.of(new RestoreMark(RESTORED_AT, true, hasTestClock)).filter(any -> isRestored);

    assertThat(Clearance.ofCharge(isNodeHeld, mark, debt)).isEqualTo(Optional.ofNullable(needed));
  }
}
