package dev.dunlin.platform.work;

/** One queue that takes its turn with the others: a kind of work for one account or endpoint. */
public record Lane(WorkKind kind, String accountId, String key) {}
