package dev.dunlin.processor;

/**
 * All that a call to one configured processor needs, so that it needs no transaction.
 *
 * @param isForRequest whether someone waits for the calls, which then go ahead of billing's
 */
public record ProcessorConfig(
    String accountId,
    String processorId,
    boolean livemode,
    ProcessorSettings settings,
    Gateway gateway,
    boolean isForRequest) {}
