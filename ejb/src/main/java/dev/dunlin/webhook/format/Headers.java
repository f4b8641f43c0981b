package dev.dunlin.webhook.format;

import org.jspecify.annotations.Nullable;

/** The headers of an incoming request. */
@FunctionalInterface
public interface Headers {
  /** The name's case does not matter. */
  @Nullable String get(String name);
}
