package dev.dunlin.payment.charge;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Which charges of a batch have been abandoned while they waited for their processor. */
final class AbandonedCharges {
  /** So that a batch costs two queries a second at most, and a quick one none. */
  private static final Duration FRESH_FOR = Duration.ofMillis(500);

  private final Supplier<CompletionStage<Set<String>>> read;
  private final LongSupplier nanoTime;
  private CompletionStage<Set<String>> latest = CompletableFuture.completedStage(Set.of());
  private long readAtNanos;

  AbandonedCharges(Supplier<CompletionStage<Set<String>>> read, LongSupplier nanoTime) {
    this.read = read;
    this.nanoTime = nanoTime;
    this.readAtNanos = nanoTime.getAsLong();
  }

  synchronized CompletionStage<Boolean> include(String chargeId) {
    long now = nanoTime.getAsLong();
    if (now - readAtNanos >= FRESH_FOR.toNanos()) {
      readAtNanos = now;
      latest = read.get();
    }
    return latest.thenApply(ids -> ids.contains(chargeId));
  }
}
