package dev.dunlin.webhook.format;

import org.jspecify.annotations.Nullable;

/** An incoming event's id and type as its sender gave them, where it gave any. */
public record EventIdentity(@Nullable String id, @Nullable String type) {}
