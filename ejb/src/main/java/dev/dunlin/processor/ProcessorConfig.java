package dev.dunlin.processor;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/**
 * All that a call to one configured processor needs, so that it needs no transaction.
 *
 * @param isForRequest whether someone waits for the calls, which then go ahead of billing's
 * @param readAtNanos when the settings were read, by {@link System#nanoTime}
 * @param isStillWanted asked when a call's turn has come, which can be minutes after it was queued
 */
public record ProcessorConfig(
    String accountId,
    String processorId,
    boolean livemode,
    ProcessorSettings settings,
    Gateway gateway,
    boolean isForRequest,
    long readAtNanos,
    Supplier<CompletionStage<Boolean>> isStillWanted) {

  public ProcessorConfig(
      String accountId,
      String processorId,
      boolean livemode,
      ProcessorSettings settings,
      Gateway gateway,
      boolean isForRequest) {
    this(
        accountId,
        processorId,
        livemode,
        settings,
        gateway,
        isForRequest,
        System.nanoTime(),
        () -> CompletableFuture.completedStage(true));
  }

  public ProcessorConfig onlyIf(Supplier<CompletionStage<Boolean>> isWanted) {
    return new ProcessorConfig(
        accountId, processorId, livemode, settings, gateway, isForRequest, readAtNanos, isWanted);
  }
}
