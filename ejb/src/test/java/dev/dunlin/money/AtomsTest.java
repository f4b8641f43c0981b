package dev.dunlin.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtomsTest {
  @ParameterizedTest
  @CsvSource({
    "1000, 15, 30, 500",
    "3100, 21, 31, 2100",
    "1, 1, 2, 1",
    "5, 1, 2, 3",
    "-5, 1, 2, -3",
    "1000, 1, 3, 333",
    "9007199254740991, 31535999, 31536000, 9007198969124576"
  })
  void aShareIsRoundedHalfUp(long atoms, long part, long whole, long share) {
    assertThat(Atoms.share(atoms, part, whole)).isEqualTo(share);
  }

  @Property(seed = "1", tries = 300)
  void twoSharesMakeTheWholeOrOneAtomMore(
      @ForAll @LongRange(max = Atoms.MAX) long atoms,
      @ForAll @LongRange(max = 2_592_000) long part) {
    long whole = 2_592_000;
    assertThat(Atoms.share(atoms, part, whole) + Atoms.share(atoms, whole - part, whole))
        .isBetween(atoms, atoms + 1);
  }

  @Test
  void nothingPassesTheLimit() {
    assertThat(Atoms.times(Atoms.MAX, 1)).isEqualTo(Atoms.plus(Atoms.MAX - 1, 1));
    assertThatThrownBy(() -> Atoms.plus(-Atoms.MAX, -1)).isInstanceOf(AmountTooLarge.class);
    assertThatThrownBy(() -> Atoms.times(1L << 32, 1L << 32)).isInstanceOf(AmountTooLarge.class);
    assertThatThrownBy(() -> Atoms.share(Atoms.MAX, 3, 2)).isInstanceOf(AmountTooLarge.class);
  }
}
