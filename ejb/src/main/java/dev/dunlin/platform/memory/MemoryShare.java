package dev.dunlin.platform.memory;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.Refusal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one request or task holds of a {@link MemoryBudget}. Code that is about to load rows or to
 * parse JSON says so here. A small task never waits, and a thread with no share is not counted.
 */
public final class MemoryShare implements AutoCloseable {
  /** Of the heap, which any task may use without asking. */
  static final long FREE_BYTES = 2 << 20;

  /** A row is held as the driver's bytes, as UTF-16, as its view, and in the answer. */
  private static final int HEAP_PER_STORED_BYTE = 8;

  /** A megabyte of {@code [{},{},…]} is over 30 MB as a tree. */
  private static final int HEAP_PER_JSON_TOKEN = 64;

  /** Each {@code [a]} of a form makes a map. */
  private static final int HEAP_PER_FORM_BRACKET = 256;

  /** JSON writes a control character in six bytes. */
  private static final long BYTES_OF_AN_ESCAPE = 6;

  /** Well below the time after which a silent transaction is ended. */
  private static final Duration LONGEST_WAIT_IN_PLACE = Duration.ofSeconds(10);

  private static final ThreadLocal<@Nullable MemoryShare> CURRENT = new ThreadLocal<>();

  private final MemoryBudget budget;
  private final @Nullable MemoryShare outer;
  private long neededBytes;
  private long drawnBytes;
  private int turnsHeld;
  private int turnsWanted = 1;
  private boolean isReading;

  /** It is closed, or has waited for a turn in vain and goes on without one. */
  private boolean isUncounted;

  MemoryShare(MemoryBudget budget) {
    this.budget = budget;
    outer = CURRENT.get();
    CURRENT.set(this);
  }

  public static void takeForRows(long storedBytes) {
    take(HEAP_PER_STORED_BYTE * storedBytes);
  }

  public static void takeForTree(String json) {
    if (counting() != null) {
      long tokens = 0;
      for (int i = 0; i < json.length(); i++) {
        tokens += isToken(json.charAt(i)) ? 1 : 0;
      }
      // No stored tree is larger, however many commas its strings hold.
      take(Math.min(HEAP_PER_JSON_TOKEN * tokens, MemoryBudget.TURN_BYTES));
    }
  }

  /** For a request's body, which is parsed, stored and answered with. */
  public static void takeForBody(byte[] body) {
    long tokens = 0;
    for (byte one : body) {
      tokens += isToken((char) one) ? 1 : 0;
    }
    take(HEAP_PER_JSON_TOKEN * tokens + (long) HEAP_PER_STORED_BYTE * body.length);
  }

  /** The same for a form, which can say in one byte what takes six to store. */
  public static void takeForForm(byte[] body) {
    long heapBytes = 0;
    for (int i = 0; i < body.length; i++) {
      boolean isControl = body[i] >= 0 && body[i] < ' ';
      boolean isEscapedBracket = i >= 2 && body[i - 2] == '%' && body[i - 1] == '5';
      heapBytes += HEAP_PER_STORED_BYTE * (isControl ? BYTES_OF_AN_ESCAPE : 1);
      heapBytes += body[i] == '&' ? HEAP_PER_JSON_TOKEN : 0;
      heapBytes +=
          body[i] == '[' || (isEscapedBracket && Character.toUpperCase(body[i]) == 'B')
              ? HEAP_PER_FORM_BRACKET
              : 0;
    }
    take(heapBytes);
  }

  /** Takes an estimate of the heap that the next step needs. */
  public static void take(long heapBytes) {
    MemoryShare share = counting();
    if (share != null && share.isReading) {
      share.growToRead(heapBytes);
    } else if (share != null) {
      share.growToChange(heapBytes);
    }
  }

  /** Whether a lack of room would now make this thread wait with nothing loaded. */
  public static boolean isReading() {
    MemoryShare share = CURRENT.get();
    return share != null && share.isReading;
  }

  /**
   * Runs work that changes nothing, from outside any transaction. If it finds no room, it is broken
   * off, and runs again when it has a turn.
   */
  public static <T> T read(Supplier<T> work) {
    MemoryShare share = counting();
    return share == null || share.isReading ? work.get() : share.readOrAwaitTurn(work);
  }

  /** Whether others may be waiting for what it holds. */
  public boolean isLarge() {
    return turnsHeld > 0 || drawnBytes > 0;
  }

  @Override
  public void close() {
    isUncounted = true;
    giveAllBack();
    if (equals(CURRENT.get())) {
      if (outer == null) {
        CURRENT.remove();
      } else {
        CURRENT.set(outer);
      }
    }
  }

  /** It runs at most three times: from the pool, with one turn, and with all. */
  private <T> T readOrAwaitTurn(Supplier<T> work) {
    while (true) {
      isReading = true;
      try {
        return work.get();
      } catch (RuntimeException failure) {
        if (Causes.find(failure, NoRoom.class).isEmpty()) {
          throw failure;
        }
      } finally {
        isReading = false;
      }
      giveAllBack();
      if (!awaitTurns(budget.longestWait())) {
        throw new Refusal(
            Refusal.Kind.RATE_LIMIT,
            "too_many_concurrent_requests",
            "This node is handling too many large objects at once. Try again.",
            null);
      }
    }
  }

  private void growToRead(long heapBytes) {
    turnsWanted = Math.max(turnsWanted, budget.turnsFor(heapBytes));
    boolean hasRoom =
        turnsHeld >= turnsWanted
            || (turnsHeld == 0 && (draw(heapBytes) || awaitTurns(Duration.ZERO)));
    if (!hasRoom) {
      throw new NoRoom();
    }
  }

  /**
   * A change cannot be broken off, and may hold locks. So only its large steps count, which come
   * before it takes a lock that other customers share, and after its wait it goes on in any case.
   */
  private void growToChange(long heapBytes) {
    if (turnsHeld == 0 && heapBytes >= FREE_BYTES / 2 && !draw(heapBytes)) {
      isUncounted =
          !awaitTurns(Collections.min(List.of(LONGEST_WAIT_IN_PLACE, budget.longestWait())));
    }
  }

  private boolean draw(long heapBytes) {
    neededBytes += heapBytes;
    long lacking = neededBytes - FREE_BYTES - drawnBytes;
    if (lacking > 0 && !budget.draw(lacking)) {
      return false;
    }
    drawnBytes += Math.max(0, lacking);
    return true;
  }

  private boolean awaitTurns(Duration longest) {
    if (!budget.awaitTurns(turnsWanted, longest)) {
      return false;
    }
    giveAllBack();
    turnsHeld = turnsWanted;
    return true;
  }

  private void giveAllBack() {
    if (isLarge()) {
      budget.giveBack(drawnBytes);
      budget.endTurns(turnsHeld);
    }
    neededBytes = 0;
    drawnBytes = 0;
    turnsHeld = 0;
  }

  private static @Nullable MemoryShare counting() {
    MemoryShare share = CURRENT.get();
    return share == null || share.isUncounted ? null : share;
  }

  /** One inside a string counts too, which errs on the safe side. */
  private static boolean isToken(char character) {
    return character == '{' || character == '[' || character == ':' || character == ',';
  }
}
