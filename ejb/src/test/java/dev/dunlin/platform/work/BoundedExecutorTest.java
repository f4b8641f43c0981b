package dev.dunlin.platform.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundedExecutorTest {
  private final Queue<Runnable> started = new ArrayDeque<>();
  private final List<Integer> done = new ArrayList<>();
  private final BoundedExecutor executor = new BoundedExecutor(started::add, 2);

  @Test
  void runsEveryTaskInOrderOnNoMoreThanItsThreads() {
    IntStream.range(0, 5).forEach(number -> executor.execute(() -> done.add(number)));

    while (!started.isEmpty()) {
      assertThat(started).hasSizeLessThanOrEqualTo(2);
      started.remove().run();
    }
    assertThat(done).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void aTaskThatFailsGivesItsThreadBack() {
    BoundedExecutor single = new BoundedExecutor(started::add, 1);
    single.execute(
        () -> {
          throw new IllegalStateException();
        });
    single.execute(() -> done.add(1));

    assertThatThrownBy(started.remove()::run).isInstanceOf(IllegalStateException.class);
    started.remove().run();
    assertThat(done).containsExactly(1);
  }
}
