package dev.dunlin.web.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.web.admission.ConcurrencyLimiter.Place;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConcurrencyLimiterTest {
  @Test
  void aKeyHasOnlyItsOwnTurnsAndGetsThemBack() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(5, 1);

    List<Place> first = taken(limiter, "a");
    assertThat(first).hasSize(5);
    assertThat(limiter.join("b").orElseThrow().turn()).isCompletedWithValue(true);
    first.get(4).leave();
    first.get(4).leave();
    assertThat(taken(limiter, "a")).hasSize(1);
  }

  @Test
  void busyKeysShareLittleMoreThanOneKeysTurnsAndAQuietKeyIsStillServed() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(25, 100);

    List<Place> first = taken(limiter, "a");
    assertThat(first).hasSize(25);
    assertThat(taken(limiter, "b")).hasSize(9);
    assertThat(taken(limiter, "c")).hasSize(2);
    first.forEach(Place::leave);
    assertThat(taken(limiter, "d")).hasSize(25);
  }

  @Test
  void oneWaitsForItsTurnAndTheNextIsRefused() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(1, 1);
    Place running = limiter.join("a").orElseThrow();
    Place waiting = limiter.join("a").orElseThrow();

    assertThat(limiter.join("a")).isEmpty();
    assertThat(waiting.turn()).isNotDone();
    running.leave();

    assertThat(waiting.turn()).isCompletedWithValue(true);
  }

  @Test
  void turnsGoInOrderAndPassOverThoseWhoGaveUp() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(1, 3);
    List<Place> places = Stream.generate(() -> limiter.join("a").orElseThrow()).limit(4).toList();

    places.get(1).giveUp();
    places.get(0).leave();
    places.get(2).giveUp();

    assertThat(places)
        .extracting(place -> place.turn().getNow(null))
        .containsExactly(true, false, true, null);
  }

  @Test
  void anyNumberOfKeysRunsABoundedNumberOfRequests() {
    ConcurrencyLimiter limiter = new ConcurrencyLimiter(25, 100);

    assertThat(IntStream.range(0, 500).map(key -> taken(limiter, "key" + key).size()).sum())
        .isEqualTo(55);
  }

  /** Of 40 requests, those that run at once. The others give up. */
  static List<Place> taken(ConcurrencyLimiter limiter, String key) {
    List<Place> places =
        IntStream.range(0, 40).mapToObj(n -> limiter.join(key)).flatMap(Optional::stream).toList();
    places.forEach(Place::giveUp);
    return places.stream().filter(place -> place.turn().join()).toList();
  }
}
