package dev.dunlin.payment;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Sees to it that a charge or refund that is not final is asked about again, until it is. */
@ApplicationScoped
public class OutcomePolling {

  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject Findings findings;

  /** For what had gone unanswered, and now has an answer. */
  public void answered(String subject, Collection<String> ids) {
    findings.withdraw(subject + "_unknown", ids);
  }

  /** Schedules the next look-up, in real time. The subject is "charge" or "refund". */
  public void lookUpLater(
      String processorId,
      WorkKind kind,
      String subject,
      String id,
      String customerId,
      Outcome outcome,
      int unansweredCalls) {
    Duration delay = PollingDelays.untilLookUp(unansweredCalls);
    dueWork.setFor(processorId, kind, id, customerId, WallClock.now().plus(delay));
    if (outcome instanceof Outcome.Unknown unknown && PollingDelays.isTimeToFlag(unansweredCalls)) {
      findings.flag(
          subject + "_unknown",
          id,
          "The processor has not answered "
              + unansweredCalls
              + " calls about it ("
              + unknown.cause().replace('\0', ' ')
              + "). Dunlin goes on asking, and moves this money no other way meanwhile.");
    }
  }

  /** On the account's clock, so that a test clock sees it settle or expire. */
  public void recheck(WorkKind kind, String id, String customerId, @Nullable Instant at) {
    if (at != null) {
      dueWork.set(kind, id, customerId, PollingDelays.recheckAt(at, account.now()));
    }
  }
}
