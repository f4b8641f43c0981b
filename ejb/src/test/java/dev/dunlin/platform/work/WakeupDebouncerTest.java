package dev.dunlin.platform.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class WakeupDebouncerTest {
  private static final WorkKind KIND = WorkKind.billing("kind");
  private static final Lane BUSY = new Lane(KIND, "account", "busy");
  private static final Lane CALM = new Lane(KIND, "account", "calm");

  private final Queue<Runnable> windows = new ArrayDeque<>();
  private final List<Lane> woken = new ArrayList<>();
  private final WakeupDebouncer debouncer = new WakeupDebouncer(windows::add, woken::add);

  @Test
  void wakesAtOnceAndThenOnceForAllThatCameInTheWindow() {
    debouncer.ask(BUSY);
    debouncer.ask(BUSY);
    debouncer.ask(BUSY);
    assertThat(woken).containsExactly(BUSY);

    windows.remove().run();
    assertThat(woken).containsExactly(BUSY, BUSY);

    windows.remove().run();
    assertThat(woken).hasSize(2);
    assertThat(windows).isEmpty();

    debouncer.ask(BUSY);
    assertThat(woken).hasSize(3);
  }

  @Test
  void aBusyLaneDelaysNoOther() {
    debouncer.ask(BUSY);
    debouncer.ask(BUSY);
    debouncer.ask(CALM);

    assertThat(woken).containsExactly(BUSY, CALM);
  }
}
