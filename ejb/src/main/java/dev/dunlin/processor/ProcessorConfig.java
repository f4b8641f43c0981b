package dev.dunlin.processor;

/** All that a call to one configured processor needs, so that it needs no transaction. */
public record ProcessorConfig(
    String accountId,
    String processorId,
    boolean livemode,
    ProcessorSettings settings,
    Gateway gateway) {}
