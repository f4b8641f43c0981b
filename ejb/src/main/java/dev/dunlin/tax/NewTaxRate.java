package dev.dunlin.tax;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The body that creates a tax rate.
 *
 * @param inclusive whether every amount includes it; otherwise only prices that say so do
 */
public record NewTaxRate(
    @NotBlank @Size(max = 50) String name,
    @NotNull BigDecimal percent,
    @Nullable Boolean inclusive,
    @Size(max = 500) @Nullable String description,
    @Nullable ObjectNode metadata) {}
