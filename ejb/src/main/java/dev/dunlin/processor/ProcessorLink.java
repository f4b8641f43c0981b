package dev.dunlin.processor;

/** All that a call to one configured processor needs, so that it needs no transaction. */
public record ProcessorLink(
    String accountId,
    String processorId,
    boolean livemode,
    ProcessorSettings settings,
    Gateway gateway) {}
