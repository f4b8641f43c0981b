package dev.dunlin.platform.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LaneSchedulerTest {
  private static final WorkKind RENEW = new WorkKind("renew", true, 1, 1);
  private static final WorkKind SEND = new WorkKind("send", false, 2, 3);

  private final LaneScheduler scheduler = new LaneScheduler(3, lane -> lane.kind().slotsPerLane());

  @Test
  void aBusyLaneGoesToTheBackOfTheLine() {
    Lane huge = lane(RENEW, 0);
    Lane small = lane(RENEW, 1);
    assertThat(offer(huge, small, small)).containsExactly(huge);
    assertThat(offer(huge)).isEmpty();

    assertThat(finish(huge)).containsExactly(small);
    assertThat(finish(small)).containsExactly(huge);
    assertThat(finish(huge)).isEmpty();
  }

  @Test
  void aLaneThatWaitsForAnswersKeepsItsSlotsButNoThreads() {
    Lane hanging = lane(SEND, 0);
    for (int slot = 0; slot < 2; slot++) {
      assertThat(offer(hanging)).containsExactly(hanging);
      scheduler.freeThread(hanging);
    }

    assertThat(offer(hanging, lane(SEND, 1), lane(SEND, 2), lane(SEND, 3)))
        .hasSize(3)
        .doesNotContain(hanging);
  }

  @Property(seed = "7")
  void noLimitIsPassedAndNoOfferIsLost(@ForAll List<@IntRange(max = 8) Integer> moves) {
    Deque<Lane> running = new ArrayDeque<>();
    Set<Lane> owed = new HashSet<>();
    for (int step = 0; step < moves.size() || !running.isEmpty(); step++) {
      int move = step < moves.size() ? moves.get(step) : 8;
      List<Lane> started = List.of();
      if (move < 6) {
        Lane lane = lane(move < 3 ? RENEW : SEND, move);
        owed.add(lane);
        started = offer(lane);
      } else if (!running.isEmpty()) {
        started = finish(running.remove());
      }
      running.addAll(started);
      started.forEach(owed::remove);
      assertThat(running)
          .hasSizeLessThanOrEqualTo(3)
          .allMatch(lane -> Collections.frequency(running, lane) <= lane.kind().slotsPerLane())
          .filteredOn(lane -> lane.kind().equals(RENEW))
          .hasSizeLessThanOrEqualTo(1);
    }

    assertThat(owed).isEmpty();
  }

  private List<Lane> offer(Lane... lanes) {
    Stream.of(lanes).forEach(scheduler::offer);
    return scheduler.start();
  }

  private List<Lane> finish(Lane lane) {
    scheduler.freeThread(lane);
    scheduler.freeSlot(lane);
    return scheduler.start();
  }

  private static Lane lane(WorkKind kind, int number) {
    return new Lane(kind, "account", "lane " + number);
  }
}
