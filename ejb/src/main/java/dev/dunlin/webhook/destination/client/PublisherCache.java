package dev.dunlin.webhook.destination.client;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.retry.Attempt;
import dev.dunlin.webhook.retry.DestinationFailure;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a limited number of clients. One is closed, once its open calls have ended, when it has
 * been idle, has lost its destination, or is the least recently used and its place is needed.
 */
final class PublisherCache<K> {
  private static final class Kept {
    final AsyncPublisher client;
    int openCalls;
    long lastUsedNanos;
    boolean isRetired;

    Kept(AsyncPublisher client) {
      this.client = client;
    }
  }

  private static final Duration WAIT_FOR_ROOM = Duration.ofMillis(50);

  private final int limit;
  private final Duration idle;
  private final Function<K, AsyncPublisher> factory;
  private final Map<K, Kept> inUse = new LinkedHashMap<>();
  private final Set<AsyncPublisher> unclosed = ConcurrentHashMap.newKeySet();
  private boolean isSweepDue;

  PublisherCache(int limit, Duration idle, Function<K, AsyncPublisher> factory) {
    this.limit = limit;
    this.idle = idle;
    this.factory = factory;
  }

  CompletableFuture<CallResult> send(K key, DestinationMessage message, Duration timeout) {
    Kept kept = borrow(key);
    if (kept == null) {
      return sendLater(key, message, timeout.minus(WAIT_FOR_ROOM));
    }
    return kept.client
        .send(message, timeout)
        .thenApply(
            result -> {
              boolean isLost =
                  result instanceof CallResult.Unanswered failed
                      && !(failed.cause() instanceof DestinationFailure failure
                          && failure.isAnswer());
              giveBack(key, kept, isLost || kept.client.isBroken());
              return result;
            });
  }

  synchronized void retire(Predicate<K> which) {
    Map.copyOf(inUse)
        .forEach(
            (key, kept) -> {
              if (which.test(key)) {
                retire(key, kept);
              }
            });
  }

  void closeAll() {
    unclosed.forEach(AsyncPublisher::close);
  }

  private CompletableFuture<CallResult> sendLater(
      K key, DestinationMessage message, Duration left) {
    if (left.compareTo(WAIT_FOR_ROOM) < 0) {
      return CompletableFuture.completedFuture(
          new CallResult.Unanswered(
              new DestinationFailure(
                  Attempt.FailureCause.THROTTLED,
                  "All of this node's clients were busy. The operator can raise dunlin.destinations.clients")));
    }
    return CompletableFuture.completedFuture(key)
        .thenComposeAsync(
            same -> send(same, message, left),
            CompletableFuture.delayedExecutor(
                WAIT_FOR_ROOM.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
  }

  /** Those that are closing count as well, since one can be slow to. */
  private boolean makeRoom() {
    if (inUse.size() >= limit) {
      inUse.entrySet().stream()
          .filter(entry -> entry.getValue().openCalls == 0)
          .findFirst()
          .ifPresent(oldest -> retire(oldest.getKey(), oldest.getValue()));
    }
    return inUse.size() < limit && unclosed.size() < 2L * limit;
  }

  /** Null if there is no room for a new one. */
  private synchronized @Nullable Kept borrow(K key) {
    // Put back below, so that the map's first entry is the least recently used.
    Kept kept = inUse.remove(key);
    if (kept == null) {
      if (!makeRoom()) {
        return null;
      }
      kept = new Kept(factory.apply(key));
      unclosed.add(kept.client);
      if (!isSweepDue) {
        sweepLater();
      }
    }
    inUse.put(key, kept);
    kept.openCalls++;
    kept.lastUsedNanos = System.nanoTime();
    return kept;
  }

  private synchronized void giveBack(K key, Kept kept, boolean isSpent) {
    kept.openCalls--;
    if (isSpent || kept.isRetired) {
      retire(key, kept);
    }
  }

  private void retire(K key, Kept kept) {
    inUse.remove(key, kept);
    kept.isRetired = true;
    if (kept.openCalls == 0) {
      kept.client.closeSoon(() -> unclosed.remove(kept.client));
    }
  }

  private void sweepLater() {
    isSweepDue = true;
    CompletableFuture.delayedExecutor(idle.toMillis() / 4, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(this::sweep);
  }

  private synchronized void sweep() {
    isSweepDue = false;
    Map.copyOf(inUse)
        .forEach(
            (key, kept) -> {
              if (System.nanoTime() - kept.lastUsedNanos >= idle.toNanos()) {
                retire(key, kept);
              }
            });
    if (!inUse.isEmpty()) {
      sweepLater();
    }
  }
}
