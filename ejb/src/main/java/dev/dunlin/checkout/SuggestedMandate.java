package dev.dunlin.checkout;

import dev.dunlin.hosted.MandateLimitsForm;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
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

  /** Refuses limits under which the order could not be paid for. */
  void check(CheckoutQuote quote, Instant sessionExpiresAt) {
    checkLimit(capAmountAtom, "mandate.cap_amount_atom", quote);
    checkLimit(budgetAtom, "mandate.budget_atom", quote);
    checkLimit(maxAmountAtom, "mandate.max_amount_atom", quote);
    if (expiresAt != null && !expiresAt.isAfter(sessionExpiresAt)) {
      throw Refusal.invalid(
          "mandate.expires_at", "must be after the session expires, at " + sessionExpiresAt);
    }
  }

  /** What the customer has chosen before stands, except for a last day that has passed. */
  SuggestedMandate after(@Nullable MandateLimits chosen, Instant now) {
    if (chosen == null) {
      return this;
    }
    Instant until = chosen.expiresAt();
    return new SuggestedMandate(
        chosen.capAmountAtom(),
        chosen.budgetAtom(),
        chosen.maxAmountAtom(),
        until == null || until.isAfter(now) ? until : expiresAt);
  }

  /** The amounts that the customer typed, with the suggested expiry. */
  MandateLimits chosen(MandateLimitsForm typed, CheckoutQuote quote) {
    return requireOne(typed.read(quote.currency(), quote.leastLimitAtom(), expiresAt));
  }

  static MandateLimits requireOne(MandateLimits chosen) {
    if (chosen.equals(new MandateLimits(null, null, null, null))) {
      throw PageErrors.field("cap", "Set at least one limit.");
    }
    return chosen;
  }

  private static void checkLimit(@Nullable Long atoms, String param, CheckoutQuote quote) {
    if (atoms != null && atoms < quote.leastLimitAtom()) {
      throw Refusal.invalid(
          param, "must be at least the " + quote.leastLimitAtom() + " that one invoice comes to");
    }
  }
}
