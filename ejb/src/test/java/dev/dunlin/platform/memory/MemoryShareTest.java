package dev.dunlin.platform.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.FormBody;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Shares that are left open stand for other requests. Nobody waits, so no room is a refusal. */
class MemoryShareTest {
  private static final long MB = 1 << 20;

  private final MemoryBudget budget = new MemoryBudget(10 * MB, 2, Duration.ZERO);
  private final Deque<MemoryShare> others = new ArrayDeque<>();

  @AfterEach
  void endOthers() {
    while (!others.isEmpty()) {
      others.pop().close();
    }
  }

  @Test
  void aSmallReadNeverWaits() {
    fill();

    assertThat(read(MemoryShare.FREE_BYTES)).isTrue();
    assertRefused(MemoryShare.FREE_BYTES + 1);
  }

  @Test
  void whatAShareHeldComesBack() {
    fill();
    endOthers();

    fill();

    assertRefused(3 * MB);
  }

  @Test
  void aReadThatFindsNoRoomRunsAgainWithItsTurn() {
    fill();
    MemoryShare leaving = others.peek();
    AtomicInteger runs = new AtomicInteger();

    budget.run(
        () ->
            MemoryShare.read(
                () -> {
                  runs.incrementAndGet();
                  try {
                    MemoryShare.take(20 * MB);
                  } catch (NoRoom mustWait) {
                    leaving.close();
                    throw new IllegalStateException("As a container wraps it", mustWait);
                  }
                  return true;
                }));

    assertThat(runs).hasValue(2);
  }

  @Test
  void aChangeGoesOnWithoutRoom() {
    fill();

    assertThatNoException().isThrownBy(() -> budget.run(() -> MemoryShare.take(20 * MB)));
  }

  @Test
  void aReadThatIsLargerThanATurnRunsAlone() {
    assertThat(read(MemoryBudget.TURN_BYTES + 1)).isTrue();

    hold(20 * MB);

    assertThat(read(MemoryBudget.TURN_BYTES)).isTrue();
    assertRefused(MemoryBudget.TURN_BYTES + 1);
  }

  @Test
  void aTreeCountsByItsTokensRatherThanItsLength() {
    fill();

    assertThat(parses("\"" + "a".repeat(300_000) + "\"")).isTrue();
    assertThatThrownBy(() -> parses("[" + "{},".repeat(100_000) + "{}]"))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void aFormCountsByWhatItBecomes() {
    fill();

    assertThat(parsesForm("a=" + "a".repeat(100_000))).isTrue();
    assertThat(
            List.of(
                "a=" + "\u0001".repeat(100_000),
                ("&a[]" + "[b]".repeat(20)).repeat(500),
                ("&a[]" + "%5bb%5d".repeat(20)).repeat(500)))
        .allSatisfy(
            form -> assertThatThrownBy(() -> parsesForm(form)).hasMessageContaining("too many"));
  }

  private boolean parsesForm(String form) {
    return budget.call(
        () -> MemoryShare.read(() -> FormBody.parse(form.getBytes(UTF_8)).fields().has("a")));
  }

  /** Takes the pool and both turns. */
  private void fill() {
    hold(MemoryShare.FREE_BYTES + 10 * MB);
    hold(3 * MB);
    hold(3 * MB);
  }

  private void hold(long bytes) {
    others.push(budget.open());
    MemoryShare.read(() -> take(bytes));
  }

  private boolean read(long bytes) {
    return budget.call(() -> MemoryShare.read(() -> take(bytes)));
  }

  private boolean parses(String json) {
    return budget.call(
        () ->
            MemoryShare.read(
                () -> {
                  MemoryShare.takeForTree(json);
                  return true;
                }));
  }

  private void assertRefused(long bytes) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> assertThat(refusal.code()).isEqualTo("too_many_concurrent_requests"));
  }

  private static boolean take(long bytes) {
    MemoryShare.take(bytes);
    return true;
  }
}
