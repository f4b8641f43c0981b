package dev.dunlin.payment.refund;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.payment.Charge;
import dev.dunlin.platform.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** How much is refunded, and from which charges. */
final class RefundAmounts {
  /** One charge's part of an amount. */
  record Part(Charge charge, long atoms) {}

  private RefundAmounts() {}

  /** What a request asks for, or with no amount all that is left. It is refused beyond that. */
  static long requested(@Nullable Long askedAtom, long leftAtom) {
    long amount = requireNonNullElse(askedAtom, leftAtom);
    if (amount <= 0) {
      throw Refusal.conflict(
          "charge_already_refunded",
          "Nothing of the charge is left: it is refunded, credited, disputed or spent.");
    }
    if (amount > leftAtom) {
      throw Refusal.invalidAmount(
              "amount_atom", "must be at most the %s that can still be refunded", leftAtom)
          .with("refundable_amount_atom", leftAtom);
    }
    return amount;
  }

  /**
   * The surplus goes back first. A refund that the processor reports may need more of it than the
   * balance holds, and then overdraws the balance.
   */
  static long fromSurplus(long atoms, Charge charge, long balance) {
    return Math.min(atoms, Math.max(charge.surplusLeft(balance), atoms - charge.paymentKept()));
  }

  /** Takes as much of an amount as the charges allow, from the newest first. */
  static List<Part> spread(
      long atoms, List<Charge> oldestFirst, ToLongFunction<Charge> refundable) {
    List<Part> parts = new ArrayList<>();
    long left = atoms;
    for (int i = oldestFirst.size() - 1; i >= 0; i--) {
      Charge charge = oldestFirst.get(i);
      long part = Math.min(left, refundable.applyAsLong(charge));
      if (part > 0) {
        parts.add(new Part(charge, part));
        left -= part;
      }
    }
    return parts;
  }
}
