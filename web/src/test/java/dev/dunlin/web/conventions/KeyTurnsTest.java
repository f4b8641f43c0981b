package dev.dunlin.web.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

class KeyTurnsTest {
  @Test
  void aKeyHasOnlyItsOwnTurnsAndGetsThemBack() {
    KeyTurns turns = new KeyTurns(2, 1, Duration.ZERO);

    assertThat(List.of(turns.take("a"), turns.take("a"), turns.take("a"), turns.take("b")))
        .containsExactly(true, true, false, true);
    turns.end("a");
    assertThat(List.of(turns.take("a"), turns.take("a"))).containsExactly(true, false);
  }

  @Test
  void oneWaitsForItsTurnAndTheNextIsRefused() {
    KeyTurns turns = new KeyTurns(1, 1, Duration.ofMinutes(1));
    assertThat(turns.take("a")).isTrue();
    Executor ownThread = task -> new Thread(task).start();
    CompletableFuture<Boolean> one =
        CompletableFuture.supplyAsync(() -> turns.take("a"), ownThread);
    CompletableFuture<Boolean> other =
        CompletableFuture.supplyAsync(() -> turns.take("a"), ownThread);

    assertThat(CompletableFuture.anyOf(one, other).join()).isEqualTo(false);
    turns.end("a");

    assertThat(List.of(one.join(), other.join())).containsExactlyInAnyOrder(true, false);
  }
}
