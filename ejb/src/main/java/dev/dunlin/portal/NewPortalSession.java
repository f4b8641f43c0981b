package dev.dunlin.portal;

import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body that creates a session. {@code priceIds} are the plans that can be changed between. */
public record NewPortalSession(
    @NotNull String customerId,
    @Size(max = 2000) @Nullable String returnUrl,
    @Size(max = 20) @Nullable List<String> priceIds,
    @Size(max = 20) @Nullable List<PortalFeature> features,
    @Nullable Instant expiresAt) {}
