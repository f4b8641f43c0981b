package dev.dunlin.processor.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.processor.CallLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProcessorBulkheadTest {
  private record Alarm(long atMillis, int order, Runnable task) {}

  private final Queue<Alarm> alarms =
      new PriorityQueue<>(Comparator.comparingLong(Alarm::atMillis).thenComparingInt(Alarm::order));
  private final ProcessorBulkhead bulkhead = node();
  private long nowMillis;
  private int alarmsSet;
  private long bookedUntilMillis;
  private boolean isDatabaseAway;

  @Test
  void holdsAProcessorToItsShareAndLetsRequestsGoFirstInTheirOrder() {
    assertThat(admitted(queue(40, CallLimits.DEFAULT))).isEqualTo(32);
    CompletableFuture<?> first = acquire(CallLimits.DEFAULT, true);
    CompletableFuture<?> second = acquire(CallLimits.DEFAULT, true);

    bulkhead.answered();

    assertThat(first).isCompleted();
    assertThat(second).isNotDone();
  }

  @Test
  void onlyBillingBeyondTheSureShareIsExtra() {
    CallLimits raised = new CallLimits(100, null);

    assertThat(queue(40, raised)).filteredOn(permit -> permit.join().isExtra()).hasSize(8);
    assertThat(acquire(raised, true).join().isExtra()).isFalse();
  }

  @Test
  void oneThatStoppedWaitingTakesNoPermit() {
    List<CompletableFuture<ProcessorBulkhead.Permit>> calls = queue(5, new CallLimits(1, null));
    calls.get(1).completeExceptionally(new TimeoutException());
    calls.get(3).completeExceptionally(new TimeoutException());

    bulkhead.answered();
    assertThat(calls.get(2)).isCompleted();
    assertThat(calls.get(4)).isNotDone();
    bulkhead.answered();
    assertThat(calls.get(4)).isCompleted();
  }

  @Test
  void oneAnsweredCallLetsAllThatWaitThrough() {
    openBreaker();
    List<CompletableFuture<ProcessorBulkhead.Permit>> calls = queue(5, CallLimits.DEFAULT);
    assertThat(admitted(calls)).isEqualTo(1);

    bulkhead.answered();

    assertThat(admitted(calls)).isEqualTo(5);
  }

  @Test
  void oneMoreUnansweredCallTurnsAllThatWaitAway() {
    openBreaker();
    List<CompletableFuture<ProcessorBulkhead.Permit>> calls = queue(3, CallLimits.DEFAULT);

    bulkhead.unanswered();

    assertThat(calls.subList(1, 3)).allMatch(CompletableFuture::isCompletedExceptionally);
  }

  @Test
  void aBurstOf429sPausesTheCallsAndHalvesThemOnce() {
    List<CompletableFuture<ProcessorBulkhead.Permit>> calls = queue(200, CallLimits.DEFAULT);

    IntStream.range(0, 32).forEach(call -> bulkhead.throttled(Duration.ofSeconds(3)));

    runUntil(2999);
    assertThat(admitted(calls)).isEqualTo(32);
    runUntil(3000);
    assertThat(admitted(calls)).isEqualTo(32 + 16);
  }

  @Test
  void answersWinTheCallsBackUpToTheLimit() {
    List<CompletableFuture<ProcessorBulkhead.Permit>> calls = queue(400, CallLimits.DEFAULT);
    IntStream.range(0, 32).forEach(call -> bulkhead.throttled(Duration.ofSeconds(1)));
    runUntil(1000);

    IntStream.range(0, 16).forEach(call -> bulkhead.answered());
    assertThat(admitted(calls) - 32 - 16).isEqualTo(20);
    IntStream.range(0, 200).forEach(call -> bulkhead.answered());
    assertThat(admitted(calls) - 32 - 216).isEqualTo(32);
  }

  @Test
  void twoNodesTogetherKeepToTheRateAndShareIt() {
    CallLimits limits = new CallLimits(1000, 20);
    List<Long> here = new ArrayList<>();
    List<Long> there = new ArrayList<>();
    ProcessorBulkhead other = node();
    other.follow(limits, 0);
    for (int call = 0; call < 100; call++) {
      acquire(limits, false).thenRun(() -> here.add(nowMillis));
      other.acquire(false).thenRun(() -> there.add(nowMillis));
    }

    runUntil(4999);

    assertThat(here).hasSizeBetween(45, 55);
    here.addAll(there);
    assertThat(here).hasSize(100).doesNotHaveDuplicates().allMatch(millis -> millis % 50 == 0);
  }

  @Test
  void aRequestTakesTheNextStartThatBillingHadBooked() {
    CallLimits limits = new CallLimits(32, 10);
    List<CompletableFuture<ProcessorBulkhead.Permit>> billing = queue(20, limits);
    runUntil(150);
    CompletableFuture<?> request = acquire(limits, true);

    runUntil(200);

    assertThat(request).isCompleted();
    assertThat(admitted(billing)).isEqualTo(2);
  }

  @Test
  void nothingStartsIfTheRateCannotBeRead() {
    CallLimits limits = new CallLimits(32, 10);
    isDatabaseAway = true;
    assertThat(acquire(limits, true)).isCompletedExceptionally();

    isDatabaseAway = false;
    CompletableFuture<?> later = acquire(limits, true);
    runUntil(0);
    assertThat(later).isCompleted();
  }

  @Test
  void aRaisedLimitLetsThoseThatWaitStartAndAnOlderReadingDoesNotUndoIt() {
    CallLimits narrow = new CallLimits(2, null);
    List<CompletableFuture<ProcessorBulkhead.Permit>> calls = queue(20, narrow);

    bulkhead.follow(new CallLimits(10, null), 5);
    assertThat(admitted(calls)).isEqualTo(10);
    bulkhead.follow(narrow, 4);
    bulkhead.answered();

    assertThat(admitted(calls)).isEqualTo(11);
  }

  @Test
  void theLimitsAreReadOnceASecondWhileCallsWait() {
    long second = Duration.ofSeconds(1).toNanos();
    queue(2, new CallLimits(1, null));

    assertThat(bulkhead.needsLimitsRead(second - 1)).isFalse();
    assertThat(bulkhead.needsLimitsRead(second)).isTrue();
    assertThat(bulkhead.needsLimitsRead(second + 1)).isFalse();
    bulkhead.answered();
    assertThat(bulkhead.needsLimitsRead(3 * second)).isFalse();
  }

  private CompletableFuture<ProcessorBulkhead.Permit> acquire(CallLimits limits, boolean isUrgent) {
    bulkhead.follow(limits, 0);
    return bulkhead.acquire(isUrgent);
  }

  private ProcessorBulkhead node() {
    return new ProcessorBulkhead(
        this::reserve,
        (delay, task) -> alarms.add(new Alarm(nowMillis + delay.toMillis(), alarmsSet++, task)));
  }

  private CompletionStage<Duration> reserve(int starts, Duration spacing) {
    if (isDatabaseAway) {
      return CompletableFuture.failedStage(new IllegalStateException());
    }
    long first = Math.max(bookedUntilMillis, nowMillis);
    bookedUntilMillis = first + starts * spacing.toMillis();
    return CompletableFuture.completedStage(Duration.ofMillis(first - nowMillis));
  }

  private void runUntil(long millis) {
    while (!alarms.isEmpty() && alarms.peek().atMillis() <= millis) {
      Alarm alarm = alarms.remove();
      nowMillis = alarm.atMillis();
      alarm.task().run();
    }
    nowMillis = millis;
  }

  private List<CompletableFuture<ProcessorBulkhead.Permit>> queue(int count, CallLimits limits) {
    return IntStream.range(0, count).mapToObj(call -> acquire(limits, false)).toList();
  }

  private static long admitted(List<CompletableFuture<ProcessorBulkhead.Permit>> calls) {
    return calls.stream().filter(CompletableFuture::isDone).count();
  }

  private void openBreaker() {
    for (int call = 0; call < ProcessorBulkhead.UNANSWERED_TO_OPEN; call++) {
      acquire(CallLimits.DEFAULT, false);
      bulkhead.unanswered();
    }
  }
}
