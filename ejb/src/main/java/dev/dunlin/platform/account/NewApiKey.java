package dev.dunlin.platform.account;

import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/**
 * The body that creates a key.
 *
 * @param requestsPerSecond a limit of its own, which counts where it is below the node's
 */
public record NewApiKey(
    @Nullable ApiKeyRole role,
    @Size(max = 200) @Nullable String name,
    @Min(1) @Nullable Integer requestsPerSecond) {}
