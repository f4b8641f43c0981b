package dev.dunlin.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProcessorBulkheadTest {
  private static final Outcome OK = new Outcome.Succeeded("ref", null);
  private static final Outcome NO_ANSWER = new Outcome.Unknown("timeout");

  private final Deque<Runnable> running = new ArrayDeque<>();
  private final ProcessorBulkhead bulkhead =
      new ProcessorBulkhead(exchange -> CompletableFuture.supplyAsync(exchange, running::add));

  @Test
  void holdsAProcessorToItsShareAndLetsRequestsGoFirst() {
    IntStream.range(0, ProcessorBulkhead.CALLS_AT_ONCE)
        .forEach(n -> bulkhead.submit(() -> OK, false));
    CompletableFuture<Outcome> batch = bulkhead.submit(() -> OK, false);
    CompletableFuture<Outcome> request = bulkhead.submit(() -> OK, true);
    assertThat(running).hasSize(ProcessorBulkhead.CALLS_AT_ONCE);

    running.removeFirst().run();
    running.removeLast().run();

    assertThat(request).isCompletedWithValue(OK);
    assertThat(batch).isNotDone();
  }

  @Test
  void anExceptionIsAnUnknownOutcome() {
    CompletableFuture<Outcome> outcome =
        bulkhead.submit(
            () -> {
              throw new IllegalStateException("broken");
            },
            false);
    running.removeFirst().run();

    assertThat(outcome.join()).isInstanceOf(Outcome.Unknown.class);
  }

  @Test
  void oneAnsweredCallLetsAllThatWaitThrough() {
    openBreaker();

    IntStream.range(0, 5).forEach(n -> bulkhead.submit(() -> OK, false));
    assertThat(running).hasSize(1);

    running.removeFirst().run();

    assertThat(running).hasSize(4);
  }

  @Test
  void oneMoreUnansweredCallTurnsAllThatWaitAway() {
    openBreaker();

    bulkhead.submit(() -> NO_ANSWER, false);
    CompletableFuture<Outcome> behind = bulkhead.submit(() -> OK, false);

    running.removeFirst().run();

    assertThat(behind.getNow(OK)).isInstanceOf(Outcome.Unknown.class);
    assertThat(running).isEmpty();
  }

  private void openBreaker() {
    for (int n = 0; n < ProcessorBulkhead.UNANSWERED_TO_OPEN; n++) {
      bulkhead.submit(() -> NO_ANSWER, false);
      running.removeFirst().run();
    }
  }
}
