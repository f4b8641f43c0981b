package dev.dunlin.catalog;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates or changes a product. It is archived if {@code active} is false. */
public record ProductDetails(
    @NotBlank @Size(max = 250) String name,
    @Size(max = 2000) @Nullable String description,
    @Nullable Boolean active,
    @Nullable ObjectNode metadata) {}
