package dev.dunlin.mandate;

import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The most for one charge, for one window and in total, and until when. Null is no limit. */
public record MandateLimits(
    @Nullable Long capAmountAtom,
    @Nullable Long budgetAtom,
    @Nullable Long maxAmountAtom,
    @Nullable Instant expiresAt) {

  /** An expiry that stays as it was may have passed. */
  void check(@Nullable Instant expiryBefore, Instant now) {
    checkAmount(capAmountAtom, "cap_amount_atom");
    checkAmount(budgetAtom, "budget_atom");
    checkAmount(maxAmountAtom, "max_amount_atom");
    if (expiresAt != null && !expiresAt.equals(expiryBefore) && expiresAt.isBefore(now)) {
      throw Refusal.invalid("expires_at", "must not be in the past; it is now " + now);
    }
  }

  /** The first field that allows more than it does in the other limits. */
  Optional<String> raisedOver(MandateLimits before) {
    return Stream.of(
            raised(capAmountAtom, before.capAmountAtom, "cap_amount_atom"),
            raised(budgetAtom, before.budgetAtom, "budget_atom"),
            raised(maxAmountAtom, before.maxAmountAtom, "max_amount_atom"),
            raised(expiresAt, before.expiresAt, "expires_at"))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static <T extends Comparable<T>> Optional<String> raised(
      @Nullable T after, @Nullable T before, String param) {
    return before != null && (after == null || after.compareTo(before) > 0)
        ? Optional.of(param)
        : Optional.empty();
  }

  private static void checkAmount(@Nullable Long atoms, String param) {
    if (atoms != null && (atoms < 0 || atoms > Atoms.MAX)) {
      throw Refusal.invalid(param, "must be from 0 to " + Atoms.MAX);
    }
  }
}
