package dev.dunlin.catalog;

import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on a price. */
public record PriceDetails(
    @Size(max = 250) @Nullable String nickname, @Nullable ObjectNode metadata) {}
