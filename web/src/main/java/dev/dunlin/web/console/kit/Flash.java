package dev.dunlin.web.console.kit;

import org.jspecify.annotations.Nullable;

/** What an action tells the user on the next page, once. */
public record Flash(Tone tone, String message, @Nullable String secret) {}
