package dev.dunlin.platform.memory;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The part of the heap that large tasks of one sort may hold. They draw on a pool while it lasts.
 * One that needs more waits in line for a turn, with which it may hold all that it needs. So tasks
 * that each hold a part never wait for each other.
 */
public final class MemoryBudget {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** The largest page or object needs less. Only a list that has no pages can need more. */
  static final long TURN_BYTES = 64 << 20;

  /** The default heap has one turn for work, and two for requests. */
  private static final int TURNS = (int) Math.max(1, (HEAP + (256L << 20)) / (512L << 20));

  /** Just under the minute after which proxies and clients commonly give up. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(50);

  public static final MemoryBudget REQUESTS = new MemoryBudget(HEAP / 16, 2 * TURNS, LONGEST_WAIT);

  /** Apart from requests, so that readers cannot hold up billing. */
  public static final MemoryBudget DUE_WORK = new MemoryBudget(HEAP / 32, TURNS, LONGEST_WAIT);

  private final Semaphore turns;
  private final int allTurns;
  private final Duration longestWait;
  private long poolBytes;

  MemoryBudget(long poolBytes, int turns, Duration longestWait) {
    this.poolBytes = poolBytes;
    this.turns = new Semaphore(turns, true);
    this.allTurns = turns;
    this.longestWait = longestWait;
  }

  /** Counts what this thread loads, until the share is closed. */
  public MemoryShare open() {
    return new MemoryShare(this);
  }

  public void run(Runnable task) {
    MemoryShare share = open();
    try (share) {
      task.run();
    }
  }

  public <T> T call(Supplier<T> task) {
    MemoryShare share = open();
    try (share) {
      return task.get();
    }
  }

  Duration longestWait() {
    return longestWait;
  }

  synchronized boolean draw(long bytes) {
    if (bytes > poolBytes) {
      return false;
    }
    poolBytes -= bytes;
    return true;
  }

  synchronized void giveBack(long bytes) {
    poolBytes += bytes;
  }

  /** How many turns a step needs: one, or all of them so that it runs alone. */
  int turnsFor(long heapBytes) {
    return heapBytes > TURN_BYTES ? allTurns : 1;
  }

  boolean awaitTurns(int count, Duration longest) {
    try {
      return turns.tryAcquire(count, longest.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  void endTurns(int count) {
    turns.release(count);
  }
}
