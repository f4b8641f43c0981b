package dev.dunlin.invoice.allocation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An amount of money that is set against an invoice. A refund leaves it standing, since a refund
 * makes nothing fall due again.
 *
 * @param sourceId the charge, for money that came from one
 * @param amountAtom negative only where an invoice with a negative total adds to the balance
 * @param reversedAt when the money went back to its source
 */
public record Allocation(
    Source source,
    @Nullable String sourceId,
    long amountAtom,
    Instant at,
    @Nullable Instant reversedAt) {
  /** Where the money came from. */
  public enum Source {
    /** The customer's balance, as the invoice was finalized. */
    STARTING_BALANCE,
    /** The customer's balance, afterwards. */
    BALANCE,
    CHARGE,
    OUT_OF_BAND;

    public boolean isBalance() {
      return this == STARTING_BALANCE || this == BALANCE;
    }
  }

  public static Allocation of(Source source, @Nullable String sourceId, long atoms, Instant at) {
    return new Allocation(source, sourceId, atoms, at, null);
  }

  /** Whether it is this charge's, and still stands. */
  public boolean standsFor(String chargeId) {
    return chargeId.equals(sourceId) && reversedAt == null;
  }

  public Allocation reversed(Instant when) {
    return reversedAt == null ? new Allocation(source, sourceId, amountAtom, at, when) : this;
  }
}
