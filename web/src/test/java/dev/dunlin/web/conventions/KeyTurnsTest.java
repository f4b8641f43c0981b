package dev.dunlin.web.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyTurnsTest {
  @Test
  void aKeyHasOnlyItsOwnTurnsAndGetsThemBack() {
    KeyTurns turns = new KeyTurns(5, 1, Duration.ZERO);

    List<Runnable> first = taken(turns, "a");
    assertThat(first).hasSize(5);
    assertThat(turns.take("b")).isPresent();
    first.get(4).run();
    assertThat(taken(turns, "a")).hasSize(1);
  }

  @Test
  void busyKeysShareLittleMoreThanOneKeysTurnsAndAQuietKeyIsStillServed() {
    KeyTurns turns = new KeyTurns(25, 100, Duration.ZERO);

    List<Runnable> first = taken(turns, "a");
    assertThat(first).hasSize(25);
    assertThat(taken(turns, "b")).hasSize(9);
    assertThat(taken(turns, "c")).hasSize(2);
    first.forEach(Runnable::run);
    assertThat(taken(turns, "d")).hasSize(25);
  }

  @Test
  void oneWaitsForItsTurnAndTheNextIsRefused() {
    KeyTurns turns = new KeyTurns(1, 1, Duration.ofMinutes(1));
    Runnable running = turns.take("a").orElseThrow();
    Executor ownThread = task -> new Thread(task).start();
    Supplier<Boolean> request = () -> turns.take("a").isPresent();
    CompletableFuture<Boolean> one = CompletableFuture.supplyAsync(request, ownThread);
    CompletableFuture<Boolean> other = CompletableFuture.supplyAsync(request, ownThread);

    assertThat(CompletableFuture.anyOf(one, other).join()).isEqualTo(false);
    running.run();

    assertThat(List.of(one.join(), other.join())).containsExactlyInAnyOrder(true, false);
  }

  private static List<Runnable> taken(KeyTurns turns, String key) {
    return IntStream.range(0, 40).mapToObj(n -> turns.take(key)).flatMap(Optional::stream).toList();
  }
}
