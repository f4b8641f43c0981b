package dev.dunlin.subscription.proration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.money.Atoms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProrationDaysTest {
  private static final long MONTH = 30 * 86_400;

  @ParameterizedTest
  @CsvSource({
    "1000,    1296000, 2592000, 15,        30",
    "1000,    1260000, 2592000, 14.58,     30",
    "1000000, 1260000, 2592000, 14.58333,  30",
    "3000,    864000,  2674800, 10,        30.96",
    "45,      28800,   2592000, 0.34,      30",
    "100,     1,       2592000, 0.01,      30"
  })
  void daysHaveNoMoreDecimalsThanTheAmountNeeds(
      long full, long seconds, long periodSeconds, String part, String whole) {
    ProrationDays days = ProrationDays.of(full, seconds, periodSeconds);

    assertThat(List.of(days.part().toPlainString(), days.whole().toPlainString()))
        .containsExactly(part, whole);
  }

  @Property(seed = "1", tries = 1000)
  void theDaysGiveTheAmount(
      @ForAll @LongRange(max = Atoms.MAX) long full,
      @ForAll @LongRange(max = MONTH) long seconds,
      @ForAll @LongRange(min = MONTH, max = 13 * MONTH) long periodSeconds) {
    ProrationDays days = ProrationDays.of(full, seconds, periodSeconds);

    assertThat(
            BigDecimal.valueOf(full)
                .multiply(days.part())
                .divide(days.whole(), 0, RoundingMode.HALF_UP))
        .isEqualByComparingTo(BigDecimal.valueOf(Atoms.share(full, seconds, periodSeconds)));
  }
}
