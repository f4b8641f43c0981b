package dev.dunlin.subscription.cancellation;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.CancellationReason;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.RefundOption;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.change.BillingResult;
import dev.dunlin.subscription.change.ReviewedChanges;
import dev.dunlin.subscription.change.SubscriptionChanges;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.preview.Reviews;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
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
      @Nullable Boolean isPreview,
      @Size(max = LONGEST_FINGERPRINT) @Nullable String fingerprint)
      implements Previewable {}

  /** The body of a cancellation on a date. */
  public record CancelOnDate(
      @NotNull Instant cancelAt,
      @Nullable RefundOption refundOption,
      @Nullable Requester reason,
      @Valid @Nullable CancellationDetails cancellationDetails,
      @Nullable Boolean isPreview,
      @Size(max = LONGEST_FINGERPRINT) @Nullable String fingerprint)
      implements Previewable {}

  @Inject CurrentAccount account;
  @Inject SubscriptionChanges changes;
  @Inject InvoiceQueries invoices;
  @Inject Reviews reviews;
  @Inject ReviewedChanges reviewed;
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
      Review review = reviews.open(subscription, request);
      plan(subscription, Cancellation.atPeriodEnd(request.cancellationDetails()));
      // A pause or unpaid invoices may have left the period's end behind.
      Instant periodEnd = subscription.cycle().period().end();
      return reviewed.endPlanned(
          review, periodEnd.isAfter(account.now()) ? periodEnd : review.at());
    }
    Review review = reviews.open(subscription, request, List.of());
    Cancellation now =
        new Cancellation(
            review.at(), reason(request.reason()), refund, request.cancellationDetails());
    return reviewed.end(review, canceller.cancel(subscription, now, Dispatch.INLINE));
  }

  /** A preview shows what the cancellation would do on that date, if nothing else changed. */
  public ChangeAnswer cancelOnDate(String id, CancelOnDate request) {
    ChangeAnswer answer = cancelOnAnyDate(id, request);
    if (answer instanceof ChangePreview preview
        && !preview.subscription().status().hasEnded()
        && request.cancelAt().isAfter(preview.subscription().currentPeriodEnd())) {
      throw Refusal.invalid("cancel_at", "must be within the current period to be previewed");
    }
    return answer;
  }

  /**
   * Beyond the current period, or after an invoice that is yet to be issued, no refund is known. A
   * preview then shows only what is planned.
   */
  public ChangeAnswer cancelOnAnyDate(String id, CancelOnDate request) {
    Subscription subscription = changes.begin(id);
    subscription.requireRunning("be cancelled");
    Instant at = request.cancelAt();
    if (!at.isAfter(account.now())) {
      throw Refusal.invalid("cancel_at", "must be in the future; it is now " + account.now());
    }
    Review review = reviews.open(subscription, request);
    plan(
        subscription,
        new Cancellation(
            at,
            reason(request.reason()),
            requireNonNullElse(request.refundOption(), RefundOption.NONE),
            request.cancellationDetails()));
    return at.isAfter(subscription.cycle().period().end()) || isBilledBefore(subscription, at)
        ? reviewed.endPlanned(review, at)
        : reviewed.end(
            review,
            at,
            BillingResult.NONE,
            () -> canceller.cancelAsPlanned(subscription, Dispatch.INLINE));
  }

  /** Does nothing if no cancellation is planned. */
  public ChangeAnswer undo(String id, Previewable request) {
    Subscription subscription = changes.begin(id);
    subscription.requireRunning("have its cancellation undone");
    Review review = reviews.open(subscription, request);
    plan(subscription, null);
    return reviewed.end(review, BillingResult.NONE);
  }

  private boolean isBilledBefore(Subscription subscription, Instant end) {
    return NextStep.nextInvoiceAt(subscription).isPresent()
        || invoices.unsettledOfSubscription(subscription.id()).stream()
            .filter(invoice -> invoice.status() == InvoiceStatus.DRAFT)
            .map(draft -> draft.view().finalizesAt())
            .anyMatch(issuedAt -> issuedAt != null && issuedAt.isBefore(end));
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
