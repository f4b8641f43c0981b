package dev.dunlin.mandate;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates a mandate, with at least one limit. */
public record NewMandate(
    @NotNull String customerId,
    @NotNull CurrencyCode currency,
    @Min(1) @Max(Atoms.MAX) @Nullable Long capAmountAtom,
    @Min(1) @Max(Atoms.MAX) @Nullable Long budgetAtom,
    @Min(1) @Max(Atoms.MAX) @Nullable Long maxAmountAtom,
    @Nullable Instant expiresAt,
    @Nullable ObjectNode metadata) {

  MandateLimits limits() {
    return new MandateLimits(capAmountAtom, budgetAtom, maxAmountAtom, expiresAt);
  }
}
