package dev.dunlin.processor;

/** Fired before a processor is deleted, so that whatever still needs it can refuse. */
public record ProcessorDeleting(String processorId) {}
