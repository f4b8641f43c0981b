package dev.dunlin.platform.work;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;

/** Decides which lanes run next on this node: in turn, and each within its kind's limits. */
final class LaneScheduler {
  private final int maxThreads;
  private final ToIntFunction<Lane> slots;
  private final Set<Lane> waiting = new LinkedHashSet<>();
  private final Map<Lane, Integer> slotsByLane = new HashMap<>();
  private final Map<WorkKind, Integer> threadsByKind = new HashMap<>();
  private int threads;

  LaneScheduler(int maxThreads, ToIntFunction<Lane> slots) {
    this.slots = slots;
    this.maxThreads = maxThreads;
  }

  /** Puts a lane at the back of the queue, unless it is waiting already. */
  synchronized void offer(Lane lane) {
    waiting.add(lane);
  }

  /** The lanes that can start now. Each has taken a slot and a thread, to be given back. */
  synchronized List<Lane> start() {
    List<Lane> started = new ArrayList<>();
    for (Iterator<Lane> lanes = waiting.iterator(); lanes.hasNext() && threads < maxThreads; ) {
      Lane lane = lanes.next();
      WorkKind kind = lane.kind();
      if (slotsByLane.getOrDefault(lane, 0) < slots.applyAsInt(lane)
          && threadsByKind.getOrDefault(kind, 0) < kind.threads()) {
        lanes.remove();
        slotsByLane.merge(lane, 1, Integer::sum);
        threadsByKind.merge(kind, 1, Integer::sum);
        threads++;
        started.add(lane);
      }
    }
    return started;
  }

  synchronized void freeThread(Lane lane) {
    threadsByKind.merge(lane.kind(), -1, Integer::sum);
    threads--;
  }

  synchronized void freeSlot(Lane lane) {
    slotsByLane.computeIfPresent(lane, (same, taken) -> taken == 1 ? null : taken - 1);
    notifyAll();
  }

  /** Returns whether all slots came free in time. A lane gives its slot back after its thread. */
  synchronized boolean awaitIdle(Duration longest) throws InterruptedException {
    long deadline = System.nanoTime() + longest.toNanos();
    while (!slotsByLane.isEmpty() && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return slotsByLane.isEmpty();
  }
}
