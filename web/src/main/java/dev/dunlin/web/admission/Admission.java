package dev.dunlin.web.admission;

import dev.dunlin.platform.WallClock;
import dev.dunlin.web.transport.Arrival;
import dev.dunlin.web.transport.Deadlines;
import dev.dunlin.web.transport.Exchange;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One request on its way in: first its body arrives, then it waits for a turn, and then it runs.
 */
public final class Admission implements AsyncListener {
  private static final Logger LOG = Logger.getLogger(Admission.class.getName());
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private final long startedNanos = System.nanoTime();
  private final Exchange exchange;
  private final Shares shares;
  private final Deadlines deadlines;
  private final Share share;
  private final String caller;
  private final AtomicBoolean isEnded = new AtomicBoolean();
  private volatile ConcurrencyLimiter.@Nullable Place place;
  private volatile @Nullable Rejection rejection;

  Admission(Exchange exchange, Shares shares, Deadlines deadlines, Share share, String caller) {
    this.exchange = exchange;
    this.shares = shares;
    this.deadlines = deadlines;
    this.share = share;
    this.caller = caller;
  }

  /** For the filters that follow {@link AdmissionFilter}. */
  public static Admission of(HttpServletRequest request) {
    return (Admission) request.getAttribute(Admission.class.getName());
  }

  public long startedNanos() {
    return startedNanos;
  }

  public Optional<Rejection> rejection() {
    return Optional.ofNullable(rejection);
  }

  /** Returns true if it can be served now. Otherwise it is dispatched again when it can. */
  boolean begin(HttpServletRequest request) throws IOException {
    request.setAttribute(Admission.class.getName(), this);
    Optional<Arrival> received = exchange.receiveOnThisThread();
    if (received.isPresent()) {
      CompletableFuture<?> decided = afterArrival(received.get());
      if (decided.isDone()) {
        return true;
      }
      resumeWhen(decided, suspend(request));
    } else {
      AsyncContext suspended = suspend(request);
      exchange.receive(arrival -> resumeWhen(afterArrival(arrival), suspended));
    }
    return false;
  }

  /** The turn lasts to the last byte of the answer. */
  void serve(HttpServletRequest request, FilterChain chain) throws IOException, ServletException {
    if (share == Share.HEALTH || rejection != null) {
      // This answer takes no turn, so a client that reads none must not be able to pile them up.
      exchange.closeAfterAnswer();
    }
    try {
      exchange.serve(request, chain);
    } finally {
      end();
      exchange.dropUnreadBody();
    }
  }

  @Override
  public void onComplete(AsyncEvent event) {
    end();
  }

  @Override
  public void onError(AsyncEvent event) {}

  @Override
  public void onTimeout(AsyncEvent event) {}

  @Override
  public void onStartAsync(AsyncEvent event) {}

  private AsyncContext suspend(HttpServletRequest request) {
    AsyncContext suspended = request.startAsync();
    // If the server fails to dispatch it, it must not pass for a request that has worked.
    ((HttpServletResponse) suspended.getResponse())
        .setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
    suspended.setTimeout(0);
    suspended.addListener(this);
    return suspended;
  }

  private CompletableFuture<?> afterArrival(Arrival arrival) {
    return switch (arrival) {
      case TOO_SLOW -> reject(Rejection.BODY_TOO_SLOW);
      case DISPLACED -> reject(Rejection.TOO_MANY_AT_ONCE);
      case CUT_OFF -> reject(Rejection.BODY_CUT_OFF);
      case WHOLE, TOO_LARGE -> askForTurn();
    };
  }

  private CompletableFuture<?> askForTurn() {
    if (share == Share.HEALTH) {
      return CompletableFuture.completedFuture(true);
    }
    if (!shares.isWithinRate(share, caller, WallClock.now().getEpochSecond())) {
      return reject(Rejection.TOO_MANY_A_SECOND);
    }
    ConcurrencyLimiter.Place taken = shares.join(share, caller).orElse(null);
    if (taken == null) {
      return reject(Rejection.TOO_MANY_AT_ONCE);
    }
    place = taken;
    Deadlines.Deadline deadline = deadlines.after(LONGEST_WAIT, taken::giveUp);
    return taken
        .turn()
        .thenAccept(
            isGranted -> {
              deadline.cancel();
              rejection = isGranted ? null : Rejection.TOO_MANY_AT_ONCE;
            });
  }

  private CompletableFuture<?> reject(Rejection why) {
    rejection = why;
    return CompletableFuture.completedFuture(why);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  private void resumeWhen(CompletableFuture<?> decided, AsyncContext suspended) {
    // Open Liberty gives a dispatch what the calling thread knows of a request, even of another
    // one.
    decided.thenRun(() -> new Thread(() -> resume(suspended), "dunlin-resume").start());
  }

  private void resume(AsyncContext suspended) {
    try {
      if (!isEnded.get()) {
        suspended.dispatch();
        return;
      }
    } catch (RuntimeException gone) {
      LOG.log(Level.FINE, "The server has ended a request that was waiting", gone);
    }
    end();
  }

  private void end() {
    isEnded.set(true);
    ConcurrencyLimiter.Place taken = place;
    if (taken != null) {
      taken.leave();
    }
    exchange.close();
  }
}
