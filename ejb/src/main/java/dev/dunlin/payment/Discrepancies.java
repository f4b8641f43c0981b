package dev.dunlin.payment;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.finding.Findings;
import dev.dunlin.processor.Outcome;
import java.util.Optional;

/** Where a processor's word and Dunlin's record differ in a way that only a person can settle. */
final class Discrepancies {
  private Discrepancies() {}

  /** Of a charge to which the outcome has been applied as far as it can be. */
  static Optional<Findings.Finding> ofCharge(ChargeView charge, Outcome outcome) {
    if (charge.status() == ChargeStatus.SUCCEEDED && outcome instanceof Outcome.Failed failed) {
      return attention(
          "charge_mismatch",
          charge.id(),
          "Dunlin has this charge as succeeded, but the processor says that it failed ("
              + failed.code()
              + ").");
    }
    return ofAmount(charge.id(), charge.capturedAmountAtom(), charge.currency(), outcome);
  }

  static Optional<Findings.Finding> ofAmount(
      String id, long recordedAtom, CurrencyCode currency, Outcome outcome) {
    if (outcome instanceof Outcome.Succeeded succeeded
        && succeeded.amountAtom() != null
        && succeeded.amountAtom() != recordedAtom) {
      return attention(
          "amount_mismatch",
          id,
          "Dunlin has "
              + currency.format(recordedAtom)
              + ", but the processor has "
              + currency.format(succeeded.amountAtom())
              + ".");
    }
    return Optional.empty();
  }

  static Optional<Findings.Finding> attention(String kind, String id, String message) {
    return Optional.of(
        new Findings.Finding(kind, Findings.FindingStatus.NEEDS_ATTENTION, id, message));
  }
}
