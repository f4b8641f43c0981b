package dev.dunlin.web.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConcurrencyLimiterTest {
  @Test
  void aKeyHasOnlyItsOwnTurnsAndGetsThemBack() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(5, 1, Duration.ZERO);

    List<Runnable> first = taken(limiter, "a");
    assertThat(first).hasSize(5);
    assertThat(limiter.take("b")).isPresent();
    first.get(4).run();
    assertThat(taken(limiter, "a")).hasSize(1);
  }

  @Test
  void busyKeysShareLittleMoreThanOneKeysTurnsAndAQuietKeyIsStillServed() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(25, 100, Duration.ZERO);

    List<Runnable> first = taken(limiter, "a");
    assertThat(first).hasSize(25);
    assertThat(taken(limiter, "b")).hasSize(9);
    assertThat(taken(limiter, "c")).hasSize(2);
    first.forEach(Runnable::run);
    assertThat(taken(limiter, "d")).hasSize(25);
  }

  @Test
  void oneWaitsForItsTurnAndTheNextIsRefused() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(1, 1, Duration.ofMinutes(1));
    Runnable running = limiter.take("a").orElseThrow();
    Executor ownThread = task -> new Thread(task).start();
    Supplier<Boolean> request = () -> limiter.take("a").isPresent();
    CompletableFuture<Boolean> one = CompletableFuture.supplyAsync(request, ownThread);
    CompletableFuture<Boolean> other = CompletableFuture.supplyAsync(request, ownThread);

    assertThat(CompletableFuture.anyOf(one, other).join()).isEqualTo(false);
    running.run();

    assertThat(List.of(one.join(), other.join())).containsExactlyInAnyOrder(true, false);
  }

  private static List<Runnable> taken(ConcurrencyLimiter limiter, String key) {
    return IntStream.range(0, 40)
        .mapToObj(n -> limiter.take(key))
        .flatMap(Optional::stream)
        .toList();
  }
}
