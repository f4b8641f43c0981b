package dev.dunlin.web.admission;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Bounds how many requests of one kind run on this node at once, and so hold threads, and how many
 * wait for a turn. Each caller has these bounds, and all busy callers together have little more.
 * Some further turns are kept for quiet callers, so that they are still served.
 */
final class ConcurrencyLimiter {
  private static final class CallerState {
    int requests;
    int running;
  }

  /** One request's place, which it must leave when it ends, whether or not it has run. */
  final class Place {
    private final String caller;
    private final CallerState state;
    private final boolean isQuiet;
    private final CompletableFuture<Boolean> turn = new CompletableFuture<>();
    private boolean isRunning;
    private boolean isLeft;

    private Place(String caller, CallerState state, boolean isQuiet) {
      this.caller = caller;
      this.state = state;
      this.isQuiet = isQuiet;
    }

    /** True when the request may run, and false if it has given up first. */
    CompletableFuture<Boolean> turn() {
      return turn;
    }

    void giveUp() {
      if (turn.complete(false)) {
        leave();
      }
    }

    void leave() {
      free(this).forEach(next -> next.turn.complete(true));
    }
  }

  /** A caller with no more requests in progress than this takes nothing from the busy ones. */
  private static final int QUIET = 2;

  private static final int LEAST_QUIET_PLACES = 10;

  private final int mostRunning;
  private final int mostWaiting;
  private final Set<Place> queue = new LinkedHashSet<>();

  /** Holds only callers with a request in progress, so made-up keys cannot fill it. */
  private final Map<String, CallerState> byCaller = new HashMap<>();

  private long busyTurns;
  private long busyPlaces;
  private long quietPlaces;

  ConcurrencyLimiter(int mostRunning, int mostWaiting) {
    this.mostRunning = mostRunning;
    this.mostWaiting = mostWaiting;
    busyTurns = (long) mostRunning + mostRunning / 5;
    busyPlaces = (long) mostRunning + mostWaiting + mostWaiting / 5;
    quietPlaces = Math.max(mostRunning, LEAST_QUIET_PLACES);
  }

  /** Empty if the request may not even wait. */
  synchronized Optional<Place> join(String caller) {
    CallerState state = byCaller.getOrDefault(caller, new CallerState());
    boolean isQuiet = state.requests < QUIET && quietPlaces > 0;
    if (state.requests - mostRunning >= mostWaiting || (!isQuiet && busyPlaces == 0)) {
      return Optional.empty();
    }
    byCaller.put(caller, state);
    Place place = new Place(caller, state, isQuiet);
    count(place, 1);
    if (starts(place)) {
      place.turn.complete(true);
    } else {
      queue.add(place);
    }
    return Optional.of(place);
  }

  /** Returns those whose turn it is now, to be told outside the lock. */
  private synchronized List<Place> free(Place place) {
    if (place.isLeft) {
      return List.of();
    }
    place.isLeft = true;
    queue.remove(place);
    count(place, -1);
    if (place.state.requests == 0) {
      byCaller.remove(place.caller);
    }
    if (place.isRunning) {
      place.state.running--;
      busyTurns += place.isQuiet ? 0 : 1;
    }
    List<Place> started = new ArrayList<>();
    for (Place waiting : queue) {
      if (starts(waiting)) {
        started.add(waiting);
      }
    }
    started.forEach(queue::remove);
    return started;
  }

  private void count(Place place, int change) {
    place.state.requests += change;
    if (place.isQuiet) {
      quietPlaces -= change;
    } else {
      busyPlaces -= change;
    }
  }

  private boolean starts(Place place) {
    if (place.state.running == mostRunning || (!place.isQuiet && busyTurns == 0)) {
      return false;
    }
    place.isRunning = true;
    place.state.running++;
    busyTurns -= place.isQuiet ? 0 : 1;
    return true;
  }
}
