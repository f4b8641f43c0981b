package dev.dunlin.subscription.cancellation;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.CancellationReason;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.RefundOption;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.change.BillingResult;
import dev.dunlin.subscription.change.SubscriptionChanges;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Cancels a subscription now or later, and undoes what was planned. */
@Stateless
@TransactionAttribute(MANDATORY)
public class CancellationService {
  /** Who asked. */
  public enum Requester {
    MERCHANT_ACTION,
    CUSTOMER_ACTION
  }

  /** The body of a cancellation, for now or for the period's end. */
  public record Cancel(
      @Nullable RefundOption refundOption,
      @Nullable Boolean cancelAtPeriodEnd,
      @Nullable Requester reason,
      @Valid @Nullable CancellationDetails cancellationDetails,
      @Nullable Boolean isPreview) {}

  /** The body of a cancellation on a date. */
  public record CancelOnDate(
      @NotNull Instant cancelAt,
      @Nullable RefundOption refundOption,
      @Nullable Requester reason,
      @Valid @Nullable CancellationDetails cancellationDetails,
      @Nullable Boolean isPreview) {}

  @Inject CurrentAccount account;
  @Inject SubscriptionChanges changes;
  @Inject SubscriptionCanceller canceller;
  @Inject SubscriptionEvents subscriptionEvents;

  /** Unlike other changes, it never waits for a charge in flight. */
  public ChangeAnswer cancel(String id, Cancel request) {
    RefundOption refund = requireNonNullElse(request.refundOption(), RefundOption.NONE);
    boolean atPeriodEnd = Boolean.TRUE.equals(request.cancelAtPeriodEnd());
    if (atPeriodEnd && refund != RefundOption.NONE) {
      throw Refusal.invalid("refund_option", "cannot be combined with cancel_at_period_end");
    }
    Subscription subscription = changes.begin(id);
    subscription.requireRunning("be cancelled");
    if (atPeriodEnd) {
      plan(subscription, Cancellation.atPeriodEnd(request.cancellationDetails()));
      return changes.end(subscription, request.isPreview(), BillingResult.NONE);
    }
    BillingResult result =
        canceller.cancel(
            subscription,
            new Cancellation(
                account.now(), reason(request.reason()), refund, request.cancellationDetails()),
            Dispatch.INLINE);
    return changes.end(subscription, request.isPreview(), result);
  }

  /** A preview shows what the cancellation would do on that date, if nothing else changed. */
  public ChangeAnswer cancelOnDate(String id, CancelOnDate request) {
    Subscription subscription = changes.begin(id);
    subscription.requireRunning("be cancelled");
    if (!request.cancelAt().isAfter(account.now())) {
      throw Refusal.invalid("cancel_at", "must be in the future; it is now " + account.now());
    }
    plan(
        subscription,
        new Cancellation(
            request.cancelAt(),
            reason(request.reason()),
            requireNonNullElse(request.refundOption(), RefundOption.NONE),
            request.cancellationDetails()));
    if (!Boolean.TRUE.equals(request.isPreview())) {
      return changes.end(subscription);
    }
    if (request.cancelAt().isAfter(subscription.cycle().period().end())) {
      throw Refusal.invalid("cancel_at", "must be within the current period to be previewed");
    }
    return changes.end(
        subscription, true, canceller.cancelAsPlanned(subscription, Dispatch.INLINE));
  }

  /** Does nothing if no cancellation is planned. */
  public SubscriptionView undo(String id) {
    Subscription subscription = changes.begin(id);
    subscription.requireRunning("have its cancellation undone");
    plan(subscription, null);
    return changes.end(subscription);
  }

  private void plan(Subscription subscription, @Nullable Cancellation planned) {
    SubscriptionView before = subscription.view();
    subscription.replan(plannedChanges -> plannedChanges.withCancellation(planned));
    subscriptionEvents.updated(before, subscription);
  }

  private static CancellationReason reason(@Nullable Requester requester) {
    return requester == Requester.CUSTOMER_ACTION
        ? CancellationReason.CUSTOMER_ACTION
        : CancellationReason.MERCHANT_ACTION;
  }
}
