package dev.dunlin.webhook.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.work.Lane;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class DeliveryMemoryTest {
  private static final long MB = 1 << 20;

  private final DeliveryMemory memory = new DeliveryMemory(16 * MB);

  @Test
  void anEndpointThatHangsHoldsUpOnlyItself() {
    DeliveryMemory.Room hanging = room("a", "a1");
    assertThat(grow(hanging, 3)).isDone();
    CompletableFuture<Boolean> next = grow(room("a", "a1"), 3);

    assertThat(next).isNotDone();
    assertThat(grow(room("a", "a2"), 3)).isDone();
    assertThat(freely(room("a", "a3"), 1)).isEqualTo(MB);

    hanging.giveBack();
    assertThat(next).isDone();
  }

  @Test
  void anAccountLeavesRoomForOthers() {
    for (String endpoint : new String[] {"a1", "a2", "a3"}) {
      assertThat(grow(room("a", endpoint), 4)).isDone();
    }

    assertThat(grow(room("a", "a4"), 1)).isNotDone();
    assertThat(grow(room("b", "b1"), 4)).isDone();
    assertThat(grow(room("c", "c1"), 1)).isNotDone();
    assertThat(freely(room("d", "d1"), 1)).isEqualTo(DeliveryMemory.FREE_BYTES);
  }

  @Test
  void anEventThatIsLargerThanTheLimitsGoesAloneAndIsNotOvertaken() {
    DeliveryMemory.Room first = room("a", "a1");
    assertThat(freely(first, 1)).isEqualTo(MB);
    DeliveryMemory.Room huge = room("b", "b1");
    CompletableFuture<Boolean> alone = grow(huge, 20);
    CompletableFuture<Boolean> later = grow(room("c", "c1"), 1);

    assertThat(freely(room("d", "d1"), 1)).isEqualTo(DeliveryMemory.FREE_BYTES);
    first.giveBack();
    assertThat(alone).isDone();
    assertThat(later).isNotDone();
    huge.giveBack();
    assertThat(later).isDone();
  }

  private DeliveryMemory.Room room(String account, String endpoint) {
    return memory.roomFor(new Lane(DeliveryQueue.DELIVER, account, endpoint));
  }

  private static CompletableFuture<Boolean> grow(DeliveryMemory.Room room, int megabytes) {
    return room.grownTo(megabytes * MB).toCompletableFuture();
  }

  private static long freely(DeliveryMemory.Room room, int megabytes) {
    room.growIfFree(megabytes * MB);
    return room.bytes();
  }
}
