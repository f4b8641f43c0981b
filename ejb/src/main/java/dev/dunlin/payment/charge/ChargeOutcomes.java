package dev.dunlin.payment.charge;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.mandate.MandateEnforcer;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.ChargesChanged;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.payment.OutcomePolling;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.refund.LostRefunds;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Movement;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Step three: the one place where an outcome is applied, whether it came from the call, a webhook
 * or reconciliation. Applying it twice changes nothing.
 */
@ApplicationScoped
public class ChargeOutcomes {
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject OutcomePolling polling;
  @Inject PaymentEvents events;
  @Inject SurplusCharges surpluses;
  @Inject ReturnedCharges returns;
  @Inject Findings findings;
  @Inject MandateEnforcer mandateEnforcer;
  @Inject Event<ChargesChanged> changes;
  @Inject DueWork dueWork;
  @Inject CurrentAccount account;
  @Inject Hold hold;
  @Inject Clearances clearances;
  @Inject LostRefunds lostRefunds;

  /** Returns what has been settled, and what needs a person; the latter is also flagged here. */
  List<Findings.Finding> apply(
      List<String> customerIds,
      Map<String, ChargeAnswer> answers,
      @Nullable Claim claim,
      Dispatch dispatch) {
    locks.lock(customerIds);
    List<Charge> charges =
        entities.all(Charge.class, claim == null ? answers.keySet() : dueWork.take(claim));
    entities.all(PaymentIntent.class, charges.stream().map(Charge::intentId).toList());
    mandateEnforcer.load(charges.stream().map(Charge::mandateId));
    List<ChargeView> ofInvoices = new ArrayList<>();
    List<String> answeredAtLast = new ArrayList<>();
    List<Findings.Finding> found = new ArrayList<>();
    for (Charge charge : charges) {
      ChargeAnswer answer = answers.get(charge.id());
      // An answer about the key that it had before an adoption is about something else.
      if (answer == null || answer.wasAdopted() != charge.isAdopted()) {
        continue;
      }
      if (Movement.HELD_BACK.equals(answer.outcome())) {
        resumeAfterHold(charge);
        continue;
      }
      if (answer.isOvertaken(charge.status(), charge.returnCount())) {
        found.add(Discrepancies.overtaken(charge.id()));
        continue;
      }
      Outcome outcome = answer.outcome();
      if (answer.followsNotice()
          && charge.status() == ChargeStatus.SUCCEEDED
          && outcome instanceof Outcome.Failed failure) {
        found.add(returns.follow(charge, failure, dispatch));
        continue;
      }
      if (charge.unansweredCalls() > 0 && !(outcome instanceof Outcome.Unknown)) {
        answeredAtLast.add(charge.id());
      }
      ChargeView before = charge.view();
      boolean isFirstAnswer = charge.unansweredCalls() == 0 && before.processorChargeId() == null;
      if (update(charge, outcome, claim != null) && !charge.view().equals(before)) {
        ChargeView after = events.chargeChanged(before, charge.view(), isFirstAnswer);
        if (after.status() != before.status()) {
          found.add(settled(after, charge.isAdopted() && before.status() != ChargeStatus.FAILED));
          followOnMandate(charge.mandateId(), before.status(), after);
          ChargeView deciding =
              after.status() == ChargeStatus.FAILED
                  ? surpluses.payInsteadOf(after).orElse(after)
                  : after;
          Optional.of(deciding)
              .filter(moved -> moved.invoiceId() != null && !moved.surplus())
              .ifPresent(ofInvoices::add);
        }
      }
      Discrepancies.ofCharge(charge.view(), outcome).ifPresent(found::add);
    }
    polling.answered("charge", answeredAtLast);
    findings.store(null, Discrepancies.toFlag(found));
    if (!ofInvoices.isEmpty()) {
      changes.fire(new ChargesChanged(ofInvoices, dispatch));
    }
    return found;
  }

  /** Returns whether the charge has accepted the outcome. */
  private boolean update(Charge charge, Outcome outcome, boolean wasClaimed) {
    if (!charge.accepts(outcome)) {
      return false;
    }
    boolean isLateSuccess = charge.status().isFinal();
    if (charge.isCapturedByHand() && account.restoreMark().isPresent()) {
      charge.followCapture(outcome);
    }
    charge.apply(outcome);
    if (isLateSuccess) {
      surpluses.keepWhatIsUnwanted(charge);
      findings.withdraw(ReturnedCharges.FINDING, List.of(charge.id()));
    } else {
      followUp(charge, outcome, wasClaimed);
      resumeAfterHold(charge);
      if (charge.isAdopted() && charge.status() == ChargeStatus.SUCCEEDED) {
        surpluses.keepWhatAdoptionAdded(charge);
        lostRefunds.lookSoon(charge);
      }
    }
    return true;
  }

  /** What the hold has kept from it, such as a capture, need not wait for the next look-up. */
  private void resumeAfterHold(Charge charge) {
    if (hold.isOn() && !charge.status().isFinal()) {
      clearances.resumeIn(ChargeRecovery.KIND, charge, Duration.ZERO);
    }
  }

  private void followOnMandate(@Nullable String mandateId, ChargeStatus before, ChargeView charge) {
    if (mandateId == null) {
      return;
    }
    if (charge.status() == ChargeStatus.FAILED) {
      mandateEnforcer.release(mandateId, charge.amountAtom(), charge.createdAt());
    } else if (charge.status() == ChargeStatus.SUCCEEDED) {
      mandateEnforcer.collected(
          mandateId, charge.amountAtom(), charge.createdAt(), before == ChargeStatus.FAILED);
    }
  }

  private static Findings.Finding settled(ChargeView charge, boolean wasAdopted) {
    if (charge.surplusAmountAtom() > 0) {
      return wasAdopted ? SurplusCharges.adoptedFinding(charge) : SurplusCharges.finding(charge);
    }
    return new Findings.Finding(
        "charge_settled",
        Findings.FindingStatus.REPAIRED,
        charge.id(),
        "The processor was asked about this charge, which is now "
            + Json.name(charge.status())
            + ".");
  }

  /** A worker's own row is gone already, which spares a billing run one statement. */
  private void followUp(Charge charge, Outcome outcome, boolean wasClaimed) {
    if (!charge.status().isFinal()) {
      polling.lookUpLater(
          charge.processorId(),
          ChargeWork.LOOK_UP_CHARGE,
          "charge",
          charge.id(),
          charge.customerId(),
          outcome,
          charge.unansweredCalls());
      Instant at =
          outcome instanceof Outcome.Pending pending ? pending.expectedAt() : charge.expiresAt();
      polling.recheck(ChargeWork.RECHECK_CHARGE, charge.id(), charge.customerId(), at);
    } else if (!wasClaimed) {
      dueWork.set(ChargeWork.LOOK_UP_CHARGE, charge.id(), charge.customerId(), null);
    }
  }
}
