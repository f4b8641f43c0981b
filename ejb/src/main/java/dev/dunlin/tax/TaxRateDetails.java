package dev.dunlin.tax;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on a tax rate. */
public record TaxRateDetails(
    @NotBlank @Size(max = 50) String name,
    @NotNull TaxRateStatus status,
    @Size(max = 500) @Nullable String description,
    @Nullable ObjectNode metadata) {}
