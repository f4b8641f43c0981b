package dev.dunlin.portal;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A portal session. Its {@code url} is shown once, when it is created. */
public record PortalSessionView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String url,
    @Nullable String returnUrl,
    List<String> priceIds,
    List<PortalFeature> features,
    Instant expiresAt)
    implements ApiObject {}
