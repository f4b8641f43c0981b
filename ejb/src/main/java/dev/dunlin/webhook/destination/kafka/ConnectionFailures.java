package dev.dunlin.webhook.destination.kafka;

import dev.dunlin.webhook.retry.DestinationFailure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The connections that a producer has failed to make or keep, which it tells only its log. */
final class ConnectionFailures {
  private @Nullable DestinationFailure last;
  private long lastNanos;
  private int count;

  synchronized void add(DestinationFailure failure) {
    last = failure;
    lastNanos = System.nanoTime();
    count++;
  }

  synchronized int count() {
    return count;
  }

  synchronized Optional<DestinationFailure> since(long nanos) {
    return Optional.ofNullable(last).filter(failure -> lastNanos - nanos >= 0);
  }
}
