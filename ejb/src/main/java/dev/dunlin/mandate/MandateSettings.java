package dev.dunlin.mandate;

import dev.dunlin.money.Atoms;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What a PATCH can change on a mandate. It can only lower a limit or add one. */
public record MandateSettings(
    @Min(0) @Max(Atoms.MAX) @Nullable Long capAmountAtom,
    @Min(0) @Max(Atoms.MAX) @Nullable Long budgetAtom,
    @Min(0) @Max(Atoms.MAX) @Nullable Long maxAmountAtom,
    @Nullable Instant expiresAt,
    @Nullable ObjectNode metadata) {

  static MandateSettings of(MandateView view) {
    return new MandateSettings(
        view.capAmountAtom(),
        view.budgetAtom(),
        view.maxAmountAtom(),
        view.expiresAt(),
        view.metadata());
  }

  MandateLimits limits() {
    return new MandateLimits(capAmountAtom, budgetAtom, maxAmountAtom, expiresAt);
  }
}
