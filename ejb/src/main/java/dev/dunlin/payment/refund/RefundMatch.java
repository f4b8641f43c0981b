package dev.dunlin.payment.refund;

import dev.dunlin.payment.Charge;
import dev.dunlin.payment.restore.Clearance;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.payment.restore.References;
import dev.dunlin.payment.restore.Verdict;
import dev.dunlin.processor.Gateway;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Sets the refunds that a processor lists for a charge against those that Dunlin has of it. */
record RefundMatch(Charge charge, List<Refund> recorded, List<Gateway.Found> listed) {
  /**
   * Those that no refund stands for. One that a person has recorded stands for one of its amount.
   */
  List<Gateway.Found> lost() {
    List<Gateway.Found> lost = new ArrayList<>(listed);
    lost.removeIf(found -> recorded.stream().anyMatch(refund -> refund.standsFor(found)));
    for (Refund refund : recorded) {
      lost.stream()
          .filter(found -> found.isLive() && refund.isRecordedByHand(found.amountAtom()))
          .findFirst()
          .ifPresent(lost::remove);
    }
    return lost;
  }

  /**
   * @param needsProof whether it is held if the processor cannot tell
   */
  Verdict verdict(Refund refund, Occasion occasion, boolean needsProof, boolean keepsReferences) {
    Optional<Gateway.Found> own =
        listed.stream().filter(found -> found.key().equals(refund.id())).findFirst();
    if (own.isPresent()) {
      return new Verdict.Adopt(own.get());
    }
    boolean isByRequest = References.ofRefundByRequest(charge).equals(refund.callReference());
    // A person may make by hand the refund of a cancellation that was lost.
    List<Gateway.Found> candidates =
        lost().stream()
            .filter(
                found ->
                    isByRequest
                        || found.callReference() == null
                        || found.callReference().equals(refund.callReference()))
            .toList();
    List<Gateway.Found> live = candidates.stream().filter(Gateway.Found::isLive).toList();
    String amount = charge.view().currency().format(refund.amountAtom());
    if (!live.isEmpty()) {
      return live.stream()
          .filter(found -> found.amountAtom() == refund.amountAtom())
          .min(
              Comparator.comparing(
                  found -> !Objects.equals(found.callReference(), refund.callReference())))
          .<Verdict>map(Verdict.Adopt::new)
          .orElseGet(
              () ->
                  new Verdict.Doubt(
                      "The processor has a refund of this payment that Dunlin lacks, "
                          + Clearances.describe(live.get(0))
                          + ", but this one is for "
                          + amount
                          + ". Check whether they are for the same thing. If so, cancel this one and refund that amount, which adopts it."));
    }
    Optional<Refund> twin =
        recorded.stream()
            .filter(
                other ->
                    isByRequest
                        && other.isRecovered()
                        && other.amountAtom() == refund.amountAtom()
                        && !other.status().hasFallenThrough())
            .findFirst();
    if (twin.isPresent()) {
      return new Verdict.Doubt(
          "Refund "
              + twin.get().id()
              + " of the same amount was entered from the processor's records. Check whether this one repeats it.");
    }
    if (needsProof && !keepsReferences) {
      return new Verdict.Doubt(
          "A gateway that keeps no references cannot tell. Look there for a refund of "
              + amount
              + " of charge "
              + charge.key()
              + " since the backup.");
    }
    // Someone may have made up for a refund that failed, so billing does not try it again.
    return candidates.stream()
        .filter(
            found ->
                occasion == Occasion.BILLING
                    && !isByRequest
                    && refund.clearance() != Clearance.HELD
                    && found.amountAtom() == refund.amountAtom())
        .findFirst()
        .<Verdict>map(Verdict.Adopt::new)
        .orElseGet(Verdict.Send::new);
  }
}
