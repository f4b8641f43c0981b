package dev.dunlin.webhook.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchSizesTest {
  private final BatchSizes sizes = new BatchSizes();

  @Test
  void growsWhileAnEndpointKeepsUpAndFallsBackWhenItHangs() {
    List<Integer> claimed = new ArrayList<>();
    for (int batch = 0; batch < 6; batch++) {
      int size = sizes.next("fast");
      claimed.add(size);
      sizes.after("fast", size);
    }
    assertThat(claimed).containsExactly(32, 64, 128, 256, 512, 512);
    assertThat(sizes.next("other")).isEqualTo(32);

    sizes.after("fast", 0);
    assertThat(sizes.next("fast")).isEqualTo(32);
  }
}
