package dev.dunlin.checkout;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.Atoms;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** A quantity of a price, or in a one-time payment, of an amount with a description. */
public record CheckoutItem(
    @Nullable String priceId,
    @Min(1) @Max(1_000_000_000) @Nullable Long quantity,
    @Min(1) @Max(Atoms.MAX) @Nullable Long amountAtom,
    @Size(max = 500) @Nullable String description) {
  long count() {
    return requireNonNullElse(quantity, 1L);
  }
}
