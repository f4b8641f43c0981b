package dev.dunlin.catalog;

import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on a price. One that is not active is archived. */
public record PriceDetails(
    @NotNull Boolean active,
    @Size(max = 250) @Nullable String nickname,
    @Nullable ObjectNode metadata) {}
