package dev.dunlin.webhook.destination;

import dev.dunlin.webhook.retry.DestinationFailure;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One destination's client. It is prepared and given messages by one thread at a time. */
public interface Publisher {
  /** Asked before each message. */
  boolean isPrepared();

  /**
   * Blocks until the destination is known to exist.
   *
   * @throws DestinationFailure which ends the use of this publisher
   */
  void prepare();

  /** Completes with a receipt, or with a {@link DestinationFailure}. */
  CompletableFuture<String> publish(DestinationMessage message);

  /** What has held up a message that was given at this {@link System#nanoTime}, if it is known. */
  default Optional<DestinationFailure> troubleSince(long nanos) {
    return Optional.empty();
  }

  /** Drops what has not been sent. */
  void close();
}
