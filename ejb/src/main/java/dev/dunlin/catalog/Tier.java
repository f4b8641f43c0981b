package dev.dunlin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.Atoms;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The units up to and including {@code upTo}, which the last tier does not have. */
public record Tier(
    @Min(1) @Max(Atoms.MAX) @Nullable Long upTo,
    @Min(0) @Max(Atoms.MAX) @Nullable Long unitAmountAtom,
    @Pattern(regexp = Pricing.DECIMAL, message = Pricing.DECIMAL_RULE)
        @Nullable String unitAmountDecimal,
    @Min(0) @Max(Atoms.MAX) @Nullable Long flatAmountAtom) {

  BigDecimal cost(long units) {
    return Pricing.unitAmount(unitAmountAtom, unitAmountDecimal)
        .multiply(BigDecimal.valueOf(units))
        .add(BigDecimal.valueOf(requireNonNullElse(flatAmountAtom, 0L)));
  }

  long lastUnit() {
    return requireNonNullElse(upTo, Long.MAX_VALUE);
  }
}
