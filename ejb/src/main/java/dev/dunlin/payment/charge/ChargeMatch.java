package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.restore.Clearance;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.payment.restore.References;
import dev.dunlin.payment.restore.Verdict;
import dev.dunlin.platform.Ids;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Decides which of the payments under a charge's reference is that charge, made before a restore.
 *
 * @param known the status of the account's other charges, by each key that they have had
 */
record ChargeMatch(Charge charge, List<Gateway.Found> listed, Map<String, ChargeStatus> known) {
  /**
   * @param needsProof whether it is held if a processor cannot tell
   * @param hasSilentProcessor whether it could have gone through one that keeps no references
   */
  Verdict verdict(Occasion occasion, boolean needsProof, boolean hasSilentProcessor) {
    Optional<Gateway.Found> own =
        listed.stream().filter(found -> found.key().equals(charge.id())).findFirst();
    if (own.isPresent()) {
      return new Verdict.Adopt(own.get());
    }
    for (Gateway.Found found : listed) {
      if (found.callReference() != null
          && found.outcome() instanceof Outcome.Succeeded
          && known.get(found.key()) == ChargeStatus.FAILED) {
        return new Verdict.Doubt(
            "An earlier attempt, which Dunlin has as failed, has gone through as "
                + Clearances.describe(found)
                + ". The recover job enters that.");
      }
    }
    List<Gateway.Found> live = lost().filter(Gateway.Found::isLive).toList();
    List<Gateway.Found> referenced =
        live.stream().filter(found -> found.callReference() != null).toList();
    if (!referenced.isEmpty()) {
      return referenced.stream()
          .filter(this::fits)
          .min(
              Comparator.comparing(
                      (Gateway.Found found) -> !(found.outcome() instanceof Outcome.Succeeded))
                  .thenComparing(found -> found.amountAtom() != charge.view().amountAtom()))
          .<Verdict>map(Verdict.Adopt::new)
          .orElseGet(() -> misfit(referenced.get(0)));
    }
    if (needsProof && !live.isEmpty()) {
      return new Verdict.Doubt(
          "The processor has "
              + Clearances.describe(live.get(0))
              + " from this customer, which Dunlin lacks and which has no reference. Check what that paid for.");
    }
    if (needsProof && hasSilentProcessor) {
      return new Verdict.Doubt(
          "A gateway that keeps no references cannot tell. Look there for a payment of "
              + charge.view().currency().format(charge.view().amountAtom())
              + " by this customer since the backup.");
    }
    return lost()
        .filter(found -> occasion == Occasion.BILLING && isItsDecline(found))
        .findFirst()
        .<Verdict>map(Verdict.Adopt::new)
        .orElseGet(Verdict.Send::new);
  }

  /** Those that no other charge stands for. */
  Stream<Gateway.Found> lost() {
    return listed.stream().filter(found -> !known.containsKey(found.key()));
  }

  private boolean fits(Gateway.Found found) {
    ChargeView wanted = charge.view();
    if (!found.processorId().equals(charge.processorId())
        || !found.currency().equals(wanted.currency())) {
      return false;
    }
    if (found.amountAtom() == wanted.amountAtom()) {
      return true;
    }
    if (!(found.outcome() instanceof Outcome.Succeeded)) {
      return false;
    }
    // More than a mandate has reserved cannot be booked against it.
    return found.amountAtom() < wanted.amountAtom()
        ? charge.isCapturedByHand() && found.amountAtom() > 0
        : charge.mandateId() == null && References.canShrink(requireNonNull(found.callReference()));
  }

  /** A payment method that is newer than the decline has yet to be tried. */
  private boolean isItsDecline(Gateway.Found found) {
    return charge.clearance() != Clearance.HELD
        && found.callReference() != null
        && found.outcome() instanceof Outcome.Failed failed
        && !failed.code().equals(Outcome.CANCELLED)
        && fits(found)
        && Ids.isWellFormed(found.key())
        && Ids.madeAt(charge.paymentMethodId()).isBefore(Ids.madeAt(found.key()));
  }

  private Verdict misfit(Gateway.Found found) {
    if (!found.processorId().equals(charge.processorId())) {
      return new Verdict.Doubt(
          "Another processor, "
              + found.processorId()
              + ", has "
              + Clearances.describe(found)
              + " under its reference. Pay with a payment method of that processor, and that payment is adopted.");
    }
    return new Verdict.Doubt(
        "The processor has "
            + Clearances.describe(found)
            + " under its reference, but this one is for "
            + charge.view().currency().format(charge.view().amountAtom())
            + ". Check which is right."
            + (found.amountAtom() < charge.view().amountAtom() && charge.view().invoiceId() != null
                ? " Once a credit note has brought the invoice down to that amount, pay it again, and that payment is adopted."
                : ""));
  }
}
