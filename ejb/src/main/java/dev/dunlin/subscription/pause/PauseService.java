package dev.dunlin.subscription.pause;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.Pause;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.change.BillingResult;
import dev.dunlin.subscription.change.ReviewedChanges;
import dev.dunlin.subscription.change.SubscriptionChanges;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.preview.Reviews;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Pauses and resumes a subscription on request. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PauseService {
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
      @Nullable Boolean isPreview,
      @Size(max = LONGEST_FINGERPRINT) @Nullable String fingerprint)
      implements Previewable {}

  /** The body of a resumption. */
  public record Resume(
      @Nullable Boolean isPreview, @Size(max = LONGEST_FINGERPRINT) @Nullable String fingerprint)
      implements Previewable {}

  @Inject SubscriptionChanges changes;
  @Inject Reviews reviews;
  @Inject ReviewedChanges reviewed;
  @Inject SubscriptionPauser pauser;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject UpcomingInvoices upcomingInvoices;

  public ChangeAnswer pause(String id, PauseRequest request) {
    Instant resumesAt = request.resumptionDate();
    if (resumesAt != null && request.pauseForCycles() != null) {
      throw Refusal.invalid("resumption_date", "cannot be combined with pause_for_cycles");
    }
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.require("be paused", SubscriptionStatus.ACTIVE, SubscriptionStatus.TRIALING);
    Review review = reviews.open(subscription, request);
    boolean atEnd = request.pauseBehavior() == PauseBehavior.PAUSE_AT_END;
    Instant begins = atEnd ? subscription.cycle().period().end() : review.at();
    if (resumesAt != null && !resumesAt.isAfter(begins)) {
      throw Refusal.invalid("resumption_date", "must be after the pause begins, at " + begins);
    }
    Pause pause = new Pause(null, request.pauseForCycles(), resumesAt, false);
    if (atEnd) {
      plan(subscription, pause);
    } else {
      pauser.pause(subscription, pause, begins, Dispatch.INLINE);
    }
    return reviewed.endPlanned(review, begins);
  }

  /** Also calls off a pause that has not begun. */
  public ChangeAnswer resume(String id, Resume request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    Review review = reviews.open(subscription, request);
    if (subscription.status() != SubscriptionStatus.PAUSED
        && subscription.plannedChanges().pause() != null) {
      plan(subscription, null);
      return reviewed.end(review, BillingResult.NONE);
    }
    subscription.require("be resumed", SubscriptionStatus.PAUSED);
    return reviewed.end(review, pauser.resume(subscription, review.at(), Dispatch.INLINE));
  }

  private void plan(Subscription subscription, @Nullable Pause pause) {
    SubscriptionView before = subscription.view();
    subscription.replan(planned -> planned.withPause(pause));
    upcomingInvoices.planNotice(subscription);
    subscriptionEvents.updated(before, subscription);
  }
}
