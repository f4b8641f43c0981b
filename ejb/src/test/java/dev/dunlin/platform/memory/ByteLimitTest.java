package dev.dunlin.platform.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ByteLimitTest {
  private final ByteLimit ten = new ByteLimit(10);

  @Test
  void rowsThatReachTheLimitFit() {
    assertThat(ByteLimit.ids(ten.first(rows(4, 6, 1)))).containsExactly("0", "1");
    assertThat(ten.first(rows())).isEmpty();
  }

  @Test
  void aLargerRowGoesAloneAndNoneOvertakesIt() {
    assertThat(ten.slices(rows(3, 11, 1, 9, 12)))
        .containsExactly(List.of("0"), List.of("1"), List.of("2", "3"), List.of("4"));
  }

  private static List<ByteLimit.Row> rows(int... sizes) {
    return IntStream.range(0, sizes.length)
        .mapToObj(i -> new ByteLimit.Row(Integer.toString(i), sizes[i]))
        .toList();
  }
}
