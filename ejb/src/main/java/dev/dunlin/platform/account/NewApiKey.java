package dev.dunlin.platform.account;

import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** The body that creates a key. */
public record NewApiKey(@Nullable Role role, @Size(max = 200) @Nullable String name) {}
