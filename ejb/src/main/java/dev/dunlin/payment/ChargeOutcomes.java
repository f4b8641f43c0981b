package dev.dunlin.payment;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.finding.Findings;
import dev.dunlin.platform.work.Claim;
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
import org.jspecify.annotations.Nullable;

/** Step three: the one place where an outcome is applied. Applying it twice changes nothing. */
@ApplicationScoped
public class ChargeOutcomes {
  private static final List<Duration> LOOKUP_DELAYS =
      List.of(
          Duration.ofSeconds(30),
          Duration.ofMinutes(1),
          Duration.ofMinutes(5),
          Duration.ofMinutes(15),
          Duration.ofHours(1));
  private static final Duration SOONEST_RECHECK = Duration.ofMinutes(1);

  @Inject Rows rows;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject EventLog events;
  @Inject Findings findings;
  @Inject Event<ChargesChanged> changes;

  /** Returns the charges whose status has changed. */
  List<ChargeView> apply(
      List<String> customerIds, Map<String, Outcome> outcomes, @Nullable Claim claim) {
    locks.lock(customerIds);
    List<Charge> charges =
        rows.all(Charge.class, claim == null ? outcomes.keySet() : dueWork.take(claim));
    rows.all(PaymentIntent.class, charges.stream().map(Charge::intentId).toList());
    List<ChargeView> changed = new ArrayList<>();
    for (Charge charge : charges) {
      Outcome outcome = outcomes.get(charge.id());
      if (outcome != null && !charge.status().isFinal()) {
        ChargeView before = charge.view();
        charge.apply(outcome);
        if (claim == null) {
          dueWork.set(PaymentWork.LOOK_UP_CHARGE, charge.id(), charge.customerId(), null);
        }
        followUp(charge, outcome);
        if (charge.status() != before.status()) {
          changed.add(announce(before, charge));
        }
      }
    }
    if (!changed.isEmpty()) {
      changes.fire(new ChargesChanged(changed));
    }
    return changed;
  }

  private ChargeView announce(ChargeView before, Charge charge) {
    rows.referred(PaymentIntent.class, charge.intentId()).follow(charge.status());
    return switch (charge.status()) {
      case SUCCEEDED -> events.changed(EventType.PAYMENT_SUCCEEDED, before, charge.view());
      case FAILED -> events.changed(EventType.PAYMENT_FAILED, before, charge.view());
      case PENDING, REQUIRES_ACTION -> charge.view();
    };
  }

  private void followUp(Charge charge, Outcome outcome) {
    if (outcome instanceof Outcome.Unknown) {
      int unanswered = charge.unansweredCalls();
      Duration delay = LOOKUP_DELAYS.get(Math.min(unanswered, LOOKUP_DELAYS.size()) - 1);
      dueWork.set(
          PaymentWork.LOOK_UP_CHARGE,
          charge.id(),
          charge.customerId(),
          WallClock.now().plus(delay));
      if (unanswered == LOOKUP_DELAYS.size()) {
        findings.flag(
            "charge_unknown",
            charge.id(),
            "The processor has not answered "
                + unanswered
                + " calls about this charge. Dunlin goes on asking every hour, and does not charge its invoice again meanwhile.");
      }
    } else if (outcome instanceof Outcome.Pending pending) {
      recheck(charge, pending.expectedAt());
    } else if (outcome instanceof Outcome.RequiresAction) {
      recheck(charge, charge.createdAt().plus(ChargeCalls.ACTION_WINDOW));
    }
  }

  private void recheck(Charge charge, Instant at) {
    dueWork.set(
        PaymentWork.RECHECK_CHARGE,
        charge.id(),
        charge.customerId(),
        at.isAfter(account.now()) ? at : account.now().plus(SOONEST_RECHECK));
  }
}
