package dev.dunlin.platform.work;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Merges the wake-ups of a busy lane. The first goes at once, and later ones at most once in a
 * window, so that a stream of small commits is claimed in batches.
 */
final class WakeupDebouncer {
  private final Executor afterWindow;
  private final Consumer<Lane> wake;

  /** The lanes whose window is open, and whether they have been asked for during it. */
  private final Map<Lane, Boolean> asked = new HashMap<>();

  WakeupDebouncer(Executor afterWindow, Consumer<Lane> wake) {
    this.afterWindow = afterWindow;
    this.wake = wake;
  }

  void ask(Lane lane) {
    if (opens(lane)) {
      wakeAndWait(lane);
    }
  }

  private void wakeAndWait(Lane lane) {
    afterWindow.execute(
        () -> {
          if (staysOpen(lane)) {
            wakeAndWait(lane);
          }
        });
    wake.accept(lane);
  }

  private synchronized boolean opens(Lane lane) {
    return asked.put(lane, asked.containsKey(lane)) == null;
  }

  private synchronized boolean staysOpen(Lane lane) {
    return !asked.remove(lane, false) && asked.replace(lane, true, false);
  }
}
