package dev.dunlin.payment;

import dev.dunlin.finding.Findings;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.processor.Outcome;
import java.util.List;
import java.util.Optional;

/** Where a processor's word and Dunlin's record differ in a way that only a person can settle. */
public final class Discrepancies {
  /** The kind of finding for something final that its processor gave no answer about. */
  public static final String NOT_COMPARED = "not_compared";

  /** The kind of finding for a charge that has succeeded only in Dunlin's record. */
  public static final String CHARGE_MISMATCH = "charge_mismatch";

  private Discrepancies() {}

  /** Of a charge to which the outcome has been applied as far as it can be. */
  public static Optional<Findings.Finding> ofCharge(ChargeView charge, Outcome outcome) {
    if (charge.status() == ChargeStatus.SUCCEEDED && outcome instanceof Outcome.Failed failed) {
      return Optional.of(mismatch(charge.id(), failed, "Dunlin has changed nothing."));
    }
    return charge.status().isFinal()
        ? ofFinal(charge.id(), charge.capturedAmountAtom(), charge.currency(), outcome)
        : Optional.empty();
  }

  /** Of a succeeded charge that is left as it is, with a sentence that says so. */
  public static Findings.Finding mismatch(String id, Outcome.Failed failed, String leftAlone) {
    return new Findings.Finding(
        CHARGE_MISMATCH,
        Findings.FindingStatus.NEEDS_ATTENTION,
        id,
        "Dunlin has this charge as succeeded, but the processor says that it failed ("
            + failed.code()
            + "). "
            + leftAlone
            + " Check the charge at the processor. If the money is gone, bill the customer with a new invoice"
            + " for what they have kept or been given of it.");
  }

  /** Of an answer that may be older than what Dunlin has stored since it asked. */
  public static Findings.Finding overtaken(String id) {
    return new Findings.Finding(
        NOT_COMPARED,
        Findings.FindingStatus.NEEDS_ATTENTION,
        id,
        "It changed while the processor was being asked, so the next run compares it again.");
  }

  /**
   * Those that the operator is shown at once. A missing answer matters only to the job that asked.
   */
  public static List<Findings.Finding> toFlag(List<Findings.Finding> found) {
    return found.stream()
        .filter(
            finding ->
                finding.status() == Findings.FindingStatus.NEEDS_ATTENTION
                    && !finding.kind().equals(NOT_COMPARED))
        .toList();
  }

  /** The ids of what got no answer. */
  public static List<String> notCompared(List<Findings.Finding> found) {
    return found.stream()
        .filter(finding -> finding.kind().equals(NOT_COMPARED))
        .map(Findings.Finding::objectId)
        .toList();
  }

  public static Optional<Findings.Finding> ofFinal(
      String id, long recordedAtom, CurrencyCode currency, Outcome outcome) {
    if (outcome instanceof Outcome.Unknown) {
      return attention(
          NOT_COMPARED, id, "The processor gave no answer, so the next run compares it again.");
    }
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

  private static Optional<Findings.Finding> attention(String kind, String id, String message) {
    return Optional.of(
        new Findings.Finding(kind, Findings.FindingStatus.NEEDS_ATTENTION, id, message));
  }
}
