package dev.dunlin.checkout;

import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.money.Atoms;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The limits that the page suggests. The customer decides the amounts. */
public record SuggestedMandate(
    @Min(1) @Max(Atoms.MAX) @Nullable Long capAmountAtom,
    @Min(1) @Max(Atoms.MAX) @Nullable Long budgetAtom,
    @Min(1) @Max(Atoms.MAX) @Nullable Long maxAmountAtom,
    @Nullable Instant expiresAt) {
  MandateLimits limits() {
    return new MandateLimits(capAmountAtom, budgetAtom, maxAmountAtom, expiresAt);
  }
}
