package dev.dunlin.subscription;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Pauses and resumes a subscription on request. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PauseSubscription {
  /** When a pause begins. */
  public enum PauseBehavior {
    PAUSE_IMMEDIATELY,
    PAUSE_AT_END
  }

  /** The body of a pause. With neither a count nor a date, it lasts until it is resumed. */
  public record PauseRequest(
      @Nullable PauseBehavior pauseBehavior,
      @Min(1) @Max(100) @Nullable Integer pauseForCycles,
      @Nullable Instant resumptionDate,
      @Nullable Boolean isPreview) {}

  /** The body of a resumption. */
  public record Resume(@Nullable Boolean isPreview) {}

  @Inject CurrentAccount account;
  @Inject SubscriptionChanges changes;
  @Inject Pauses pauses;
  @Inject SubscriptionLog log;

  public ChangeAnswer pause(String id, PauseRequest request) {
    Instant resumesAt = request.resumptionDate();
    if (resumesAt != null && request.pauseForCycles() != null) {
      throw Refusal.invalid("resumption_date", "cannot be combined with pause_for_cycles");
    }
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.require("be paused", SubscriptionStatus.ACTIVE, SubscriptionStatus.TRIALING);
    boolean atEnd = request.pauseBehavior() == PauseBehavior.PAUSE_AT_END;
    Instant begins = atEnd ? subscription.cycle().period().end() : account.now();
    if (resumesAt != null && !resumesAt.isAfter(begins)) {
      throw Refusal.invalid("resumption_date", "must be after the pause begins, at " + begins);
    }
    Pause pause = new Pause(null, request.pauseForCycles(), resumesAt, false);
    if (atEnd) {
      plan(subscription, pause);
    } else {
      pauses.pause(subscription, pause, begins);
    }
    return changes.end(subscription, request.isPreview(), Effects.NONE);
  }

  /** Also calls off a pause that has not begun. */
  public ChangeAnswer resume(String id, Resume request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    if (subscription.status() != SubscriptionStatus.PAUSED
        && subscription.arrangements().pause() != null) {
      plan(subscription, null);
      return changes.end(subscription, request.isPreview(), Effects.NONE);
    }
    subscription.require("be resumed", SubscriptionStatus.PAUSED);
    return changes.end(
        subscription, request.isPreview(), pauses.resume(subscription, account.now()));
  }

  private void plan(Subscription subscription, @Nullable Pause pause) {
    SubscriptionView before = subscription.view();
    subscription.arrange(arranged -> arranged.withPause(pause));
    log.updated(before, subscription);
  }
}
