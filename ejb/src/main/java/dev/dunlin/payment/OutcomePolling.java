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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sees to it that a charge or refund that is not final is asked about again, until it is. */
@ApplicationScoped
public class OutcomePolling {
  private static final List<Duration> UNKNOWN_DELAYS =
      List.of(
          Duration.ofSeconds(30),
          Duration.ofSeconds(30),
          Duration.ofMinutes(2),
          Duration.ofMinutes(5),
          Duration.ofMinutes(15));

  /** A webhook normally comes sooner. This is for when it is lost. */
  private static final Duration WAITING_DELAY = Duration.ofHours(1);

  private static final Duration RECHECK_AFTER_ITS_TIME = Duration.ofHours(6);

  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject Findings findings;

  /** For what had gone unanswered, and now has an answer. */
  public void answered(String subject, Collection<String> ids) {
    findings.withdraw(subject + "_unknown", ids);
  }

  /** Schedules the next look-up, in real time. The subject is "charge" or "refund". */
  public void lookUpLater(
      WorkKind kind,
      String subject,
      String id,
      String customerId,
      Outcome outcome,
      int unansweredCalls) {
    Duration delay =
        unansweredCalls == 0
            ? WAITING_DELAY
            : UNKNOWN_DELAYS.get(Math.min(unansweredCalls, UNKNOWN_DELAYS.size()) - 1);
    dueWork.set(kind, id, customerId, WallClock.now().plus(delay));
    if (outcome instanceof Outcome.Unknown unknown && unansweredCalls == UNKNOWN_DELAYS.size()) {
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
      dueWork.set(
          kind,
          id,
          customerId,
          at.isAfter(account.now()) ? at : account.now().plus(RECHECK_AFTER_ITS_TIME));
    }
  }
}
