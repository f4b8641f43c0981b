package dev.dunlin.catalog;

import static dev.dunlin.catalog.PricingModel.GRADUATED;
import static dev.dunlin.catalog.PricingModel.PACKAGE;
import static dev.dunlin.catalog.PricingModel.PER_UNIT;
import static dev.dunlin.catalog.PricingModel.VOLUME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricingTest {
  private static final List<Tier> TIERS =
      List.of(new Tier(10L, 100L, null, null), new Tier(null, 50L, null, null));

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "1, 100, 100", "10, 1000, 1000", "11, 1050, 550", "15, 1250, 750"})
  void graduatedPricesEachTierAndVolumeOnlyTheLast(long quantity, long graduated, long volume) {
    assertThat(tiered(GRADUATED, TIERS).amountFor(quantity)).isEqualTo(graduated);
    assertThat(tiered(VOLUME, TIERS).amountFor(quantity)).isEqualTo(volume);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "5, 300, 300", "6, 1301, 1003"})
  void aFlatAmountIsDueOnceItsTierIsReached(long quantity, long graduated, long volume) {
    List<Tier> tiers = List.of(new Tier(5L, null, null, 300L), new Tier(null, null, "0.5", 1000L));

    assertThat(tiered(GRADUATED, tiers).amountFor(quantity)).isEqualTo(graduated);
    assertThat(tiered(VOLUME, tiers).amountFor(quantity)).isEqualTo(volume);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 500", "100, 500", "101, 1000", "200, 1000"})
  void aPackageThatIsBegunCostsAWholeOne(long quantity, long amount) {
    assertThat(new Pricing(PACKAGE, 500L, null, List.of(), 100L).amountFor(quantity))
        .isEqualTo(amount);
  }

  @ParameterizedTest
  @CsvSource({"0.25, 1, 0", "0.25, 2, 1", "0.1, 35, 4", "0.000000000001, 9007199254740991, 9007"})
  void aFractionOfAnAtomIsRoundedHalfUp(String unit, long quantity, long amount) {
    assertThat(new Pricing(PER_UNIT, null, unit, List.of(), null).amountFor(quantity))
        .isEqualTo(amount);
  }

  @Test
  void tiersAreRoundedTogether() {
    List<Tier> tiers = List.of(new Tier(1L, null, "0.4", null), new Tier(null, null, "0.4", null));

    assertThat(tiered(GRADUATED, tiers).amountFor(2)).isEqualTo(1);
  }

  @Test
  void anAmountBeyondTheLimitIsRefused() {
    assertThatThrownBy(() -> tiered(GRADUATED, TIERS).amountFor(Atoms.MAX))
        .isInstanceOf(AmountTooLarge.class);
  }

  @Test
  void aPriceIsSaidInMajorUnits() {
    assertThat(tiered(GRADUATED, TIERS).describe(new CurrencyCode("USD")))
        .isEqualTo("1.00 USD each up to 10, then 0.50 USD each");
    assertThat(
            new Pricing(PACKAGE, null, "0.25", List.of(), 100L).describe(new CurrencyCode("JPY")))
        .isEqualTo("0.25 JPY for each 100");
  }

  @Property(seed = "6")
  void graduatedIsTheSumOfItsUnits(
      @ForAll @LongRange(min = 1, max = 40) long first,
      @ForAll @LongRange(min = 1, max = 40) long width,
      @ForAll @LongRange(max = 120) long quantity) {
    List<Tier> tiers =
        List.of(
            new Tier(first, 700L, null, null),
            new Tier(first + width, 31L, null, null),
            new Tier(null, 2L, null, null));

    assertThat(tiered(GRADUATED, tiers).amountFor(quantity))
        .isEqualTo(
            LongStream.rangeClosed(1, quantity)
                .map(unit -> unit <= first ? 700 : unit <= first + width ? 31 : 2)
                .sum());
  }

  private static Pricing tiered(PricingModel model, List<Tier> tiers) {
    return new Pricing(model, null, null, tiers, null);
  }
}
