package dev.dunlin.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class SplitTest {
  @Test
  void theEarlierOfEqualPartsGetsTheOddAtom() {
    assertThat(Split.inProportion(1000, new long[] {1000, 1000, 1000}))
        .containsExactly(334, 333, 333);
  }

  @Test
  void theLargestRemainderGetsTheOddAtom() {
    assertThat(Split.inProportion(10, new long[] {1, 2, 4})).containsExactly(1, 3, 6);
  }

  @Test
  void theLargestAmountsDoNotOverflow() {
    assertThat(Split.inProportion(Atoms.MAX, new long[] {Atoms.MAX - 1, 1}))
        .containsExactly(Atoms.MAX - 1, 1);
  }

  @Test
  void negativeHalvesRoundAwayFromZero() {
    assertThat(Split.rounded(List.of(BigInteger.valueOf(-3), BigInteger.TWO), BigInteger.TWO))
        .containsExactly(-2, 1);
  }
}
