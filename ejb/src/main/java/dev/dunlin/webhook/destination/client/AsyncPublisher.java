package dev.dunlin.webhook.destination.client;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.work.BoundedExecutor;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.Publisher;
import dev.dunlin.webhook.retry.Attempt.FailureCause;
import dev.dunlin.webhook.retry.DestinationFailure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a publisher off its callers' threads, since making and preparing one blocks. */
final class AsyncPublisher {
  private final Executor inOrder;
  private final Function<Executor, Publisher> factory;
  private final Consumer<Publisher> preparer;
  private volatile @Nullable Publisher publisher;
  private volatile @Nullable Throwable breakdown;

  /** The factory is given the executor on which the publisher is called. */
  AsyncPublisher(
      Executor threads, Function<Executor, Publisher> factory, Consumer<Publisher> preparer) {
    this.inOrder = new BoundedExecutor(threads, 1);
    this.factory = factory;
    this.preparer = preparer;
  }

  /** Completes within the timeout, and never exceptionally. */
  CompletableFuture<CallResult> send(DestinationMessage message, Duration timeout) {
    long start = System.nanoTime();
    CompletableFuture<String> receipt =
        new CompletableFuture<String>().orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
    inOrder.execute(() -> publish(message, receipt));
    return receipt.handle(
        (text, failure) ->
            failure == null
                ? new CallResult.Accepted(text)
                : new CallResult.Unanswered(explain(failure, start)));
  }

  boolean isBroken() {
    return breakdown != null;
  }

  /** Closes it after whatever it is doing now. */
  void closeSoon(Runnable afterwards) {
    inOrder.execute(
        () -> {
          try {
            close();
          } finally {
            afterwards.run();
          }
        });
  }

  void close() {
    Publisher open = publisher;
    if (open != null) {
      open.close();
    }
  }

  private void publish(DestinationMessage message, CompletableFuture<String> receipt) {
    if (receipt.isDone()) {
      return;
    }
    if (breakdown == null) {
      try {
        Publisher ready = prepared();
        // Preparing can take so long that the attempt has been given up.
        if (receipt.isDone()) {
          return;
        }
        CompletionStage<String> published = ready.publish(message);
        published.whenComplete(
            (text, failure) -> {
              if (failure == null) {
                receipt.complete(text);
              } else {
                receipt.completeExceptionally(failure);
              }
            });
        return;
      } catch (RuntimeException | LinkageError failure) {
        breakdown = failure;
      }
    }
    receipt.completeExceptionally(breakdown);
  }

  private Publisher prepared() {
    Publisher open = publisher;
    if (open == null) {
      open = factory.apply(inOrder);
      publisher = open;
    }
    if (!open.isPrepared()) {
      preparer.accept(open);
    }
    return open;
  }

  private DestinationFailure explain(Throwable failure, long startNanos) {
    if (failure instanceof TimeoutException) {
      return Optional.ofNullable(publisher)
          .flatMap(open -> open.troubleSince(startNanos))
          .orElseGet(
              () ->
                  new DestinationFailure(
                      FailureCause.TIMEOUT, "No answer within the endpoint's timeout"));
    }
    return Causes.find(failure, DestinationFailure.class)
        .orElseGet(
            () ->
                new DestinationFailure(
                    FailureCause.CONNECTION_LOST, "The client failed: " + Causes.root(failure)));
  }
}
