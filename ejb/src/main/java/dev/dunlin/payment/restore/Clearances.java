package dev.dunlin.payment.restore;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.restore.RestoreMark;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.processor.Gateway;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Stores a {@link Verdict}, and sees to what follows from it. Hold the customer's lock. */
@ApplicationScoped
public class Clearances {
  /**
   * Charges or refunds.
   *
   * @param subject "charge" or "refund"
   * @param resume in real time, and not on a node that is on hold: takes up what has had to wait
   * @param proceed looks it up, and sends it if the processor lacks it
   * @param settling a sentence on how a person ends it without sending it
   */
  public record Kind(String subject, WorkKind resume, WorkKind proceed, String settling) {
    String heldFinding() {
      return subject + "_held";
    }
  }

  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject Findings findings;
  @Inject Hold hold;
  @Inject Sql sql;

  public boolean isRecovered() {
    return account.restoreMark().filter(RestoreMark::isRecovered).isPresent();
  }

  public boolean asks(Occasion occasion) {
    return occasion.asks(hold.isOn(), isRecovered());
  }

  /** An operator who has not run the recover job has matched what is in doubt by hand. */
  public boolean needsProof(Movement movement) {
    return movement.clearance() != Clearance.TO_ASK && isRecovered();
  }

  /** Returns what the operator is told. The caller has adopted what the verdict says to. */
  public Optional<Findings.Finding> follow(
      Kind kind, Movement movement, String processorId, Verdict verdict) {
    if (verdict instanceof Verdict.Adopt adopt) {
      findings.withdraw(kind.heldFinding(), List.of(movement.id()));
      proceed(kind, movement, processorId);
      return Optional.of(adopted(kind.subject(), movement, adopt.found()));
    }
    if (verdict instanceof Verdict.Doubt doubt) {
      movement.await(Clearance.HELD);
      return Optional.of(held(kind, movement, doubt.why()));
    }
    if (movement.clearance() == Clearance.HELD) {
      return Optional.of(
          held(
              kind,
              movement,
              "The processor now lists nothing against it, but it was in doubt before. Check at the processor that it has not been made."));
    }
    if (hold.isOn()) {
      resumeIn(kind, movement, Duration.ZERO);
    } else {
      movement.clear(WallClock.now());
      proceed(kind, movement, processorId);
    }
    return Optional.empty();
  }

  /** A person says that it has not been made. */
  public void release(Kind kind, Movement movement, String processorId) {
    if (!movement.waitsForAPerson()) {
      throw Refusal.conflict(
          "not_held", "This " + kind.subject() + " does not wait to be released.");
    }
    if (hold.isOn()) {
      // Its time to be sent safely would run out while the node could not send it.
      throw Refusal.conflict(
          "node_on_hold",
          "Nothing can be sent while DUNLIN_HOLD_CHARGES is set. Release it after the hold is lifted.");
    }
    movement.clear(WallClock.now());
    findings.withdraw(kind.heldFinding(), List.of(movement.id()));
    proceed(kind, movement, processorId);
  }

  /** Without its finding, what is held would stay pending with nothing to say so. */
  void keepFindingWhileHeld(@Observes Findings.Resolving resolving) {
    Findings.FindingView finding = resolving.finding();
    for (String subject : List.of("charge", "refund")) {
      if (finding.kind().equals(subject + "_held")
          && !sql.texts(
                  "select id from " + subject + " where id = ? and clearance = 'HELD'",
                  finding.objectId())
              .isEmpty()) {
        throw Refusal.conflict(
            "still_held",
            "The "
                + subject
                + " is still held. Release it or settle it as the finding says, and the finding resolves itself.");
      }
    }
  }

  public void proceed(Kind kind, Movement movement, String processorId) {
    dueWork.setFor(
        processorId, kind.proceed(), movement.id(), movement.customerId(), account.now());
  }

  /** It names no customer, so that a long hold is not reported as overdue billing. */
  public void resumeIn(Kind kind, Movement movement, Duration realTime) {
    dueWork.setInLane(kind.resume(), account.id(), movement.id(), WallClock.now().plus(realTime));
  }

  public static Findings.Finding adopted(String subject, Movement movement, Gateway.Found found) {
    return new Findings.Finding(
        subject + "_adopted",
        Findings.FindingStatus.REPAIRED,
        movement.id(),
        "The processor had this "
            + subject
            + " from before the restore, as "
            + describe(found)
            + ". It was not sent again.");
  }

  /** Such as "pi_123 of 10.00 USD", to look for at the processor. */
  public static String describe(Gateway.Found found) {
    return requireNonNullElse(found.outcome().reference(), found.key())
        + " of "
        + found.currency().format(found.amountAtom());
  }

  private static Findings.Finding held(Kind kind, Movement movement, String why) {
    return new Findings.Finding(
        kind.heldFinding(),
        Findings.FindingStatus.NEEDS_ATTENTION,
        movement.id(),
        "This "
            + kind.subject()
            + " may have been made before the restore, so it is held. "
            + why
            + " To send it, release it. "
            + kind.settling());
  }
}
